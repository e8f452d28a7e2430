import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DESCRIPTOR, descriptorIn, fetchArtifact, fetchJars, run } from './maven.js';
import { newModule } from './modules.js';
import type { Release } from './releases.js';

const CACHE = process.env.HARVESTQL_ENGINES_CACHE ?? join(tmpdir(), 'harvestql-engine-cache');

/** In each cached folder's name, so that one which other code put together is never used. */
const RECIPE = ['install.ts', 'maven.ts', 'modules.ts', 'releases.ts']
  .map((file) => fs.readFileSync(new URL(file, import.meta.url)))
  .reduce((hash, source) => hash.update(source), createHash('sha256'))
  .digest('hex')
  .slice(0, 8);

/** Fetches a release with Maven unless it is cached, and gives its folder. */
export function install(release: Release): string {
  const home = join(CACHE, `${release.product}-${release.version}-${RECIPE}`);
  if (fs.existsSync(home)) return home;
  console.log(`Fetching ${release.product} ${release.version}`);
  fs.mkdirSync(CACHE, { recursive: true });
  const work = fs.mkdtempSync(join(CACHE, 'partial-'));
  try {
    const made = release.zipGroup ? unpackZip(release, work) : assembleJars(release, work);
    release.adjust?.(made, release);
    fs.renameSync(made, home);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
  return home;
}

function unpackZip({ zipGroup, product, version }: Release, work: string): string {
  fetchArtifact(`${zipGroup}:${product}:${version}:zip`, work);
  run(work, 'unzip', '-q', `${product}-${version}.zip`, '-d', 'unpacked');
  return join(work, 'unpacked', fs.readdirSync(join(work, 'unpacked'))[0] ?? '');
}

function assembleJars({ version }: Release, work: string): string {
  const home = join(work, 'home');
  const lib = join(home, 'lib');
  for (const folder of [lib, join(home, 'config'), join(home, 'plugins')]) {
    fs.mkdirSync(folder, { recursive: true });
  }
  const jars = ['org.elasticsearch:elasticsearch', 'org.elasticsearch.plugin:transport-netty4'];
  fetchJars(
    jars.map((jar) => `${jar}:${version}`),
    lib,
  );

  // The HTTP transport must load as a module, apart from the server's own jars.
  const module = newModule(home, 'transport-netty4');
  for (const jar of fs.readdirSync(lib).filter((name) => /netty|ssl-config/.test(name))) {
    fs.renameSync(join(lib, jar), join(module, jar));
  }
  const descriptor = descriptorIn(module, `transport-netty4-${version}.jar`);
  fs.writeFileSync(join(module, DESCRIPTOR), descriptor.replace(/^modulename.*$/m, ''));
  return home;
}
