import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Release } from './releases.js';

const CACHE = process.env.HARVESTQL_ENGINES_CACHE ?? join(tmpdir(), 'harvestql-engine-cache');

/** Fetches a release with Maven unless it is cached, and gives its folder. */
export function install(release: Release): string {
  const home = join(CACHE, `${release.product}-${release.version}`);
  if (fs.existsSync(home)) return home;
  console.log(`Fetching ${release.product} ${release.version}`);
  fs.mkdirSync(CACHE, { recursive: true });
  const work = fs.mkdtempSync(join(CACHE, 'partial-'));
  try {
    fs.renameSync(release.zipGroup ? unpackZip(release, work) : assembleJars(release, work), home);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
  return home;
}

function run(cwd: string, command: string, ...args: string[]): string {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8' });
  } catch (cause) {
    const { code, stdout } = cause as { code?: string; stdout?: string };
    const reason = code === 'ENOENT' ? 'is not installed.' : `failed:\n${stdout}`;
    throw new Error(`${command} ${reason}`, { cause });
  }
}

function unpackZip({ zipGroup, product, version }: Release, work: string): string {
  const artifact = `-Dartifact=${zipGroup}:${product}:${version}:zip`;
  run(work, 'mvn', '-B', '-q', 'dependency:copy', artifact, '-DoutputDirectory=.');
  run(work, 'unzip', '-q', `${product}-${version}.zip`, '-d', 'unpacked');
  const home = join(work, 'unpacked', fs.readdirSync(join(work, 'unpacked'))[0] ?? '');
  // The scripting modules of version 2 do not load on a current JDK.
  if (product === 'elasticsearch' && version.startsWith('2.')) {
    fs.rmSync(join(home, 'modules'), { recursive: true });
  }
  return home;
}

function assembleJars({ version }: Release, work: string): string {
  const coordinates = (group: string, artifact: string): string =>
    `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
  const needed = [
    coordinates('org.elasticsearch', 'elasticsearch'),
    coordinates('org.elasticsearch.plugin', 'transport-netty4'),
  ].map((each) => `<dependency>${each}</dependency>`);
  fs.writeFileSync(
    join(work, 'pom.xml'),
    `<project><modelVersion>4.0.0</modelVersion>${coordinates('harvestql', 'engine')}
     <dependencies>${needed.join('')}</dependencies></project>`,
  );
  run(work, 'mvn', '-B', '-q', 'dependency:copy-dependencies', '-DoutputDirectory=home/lib');

  // The HTTP transport must load as a module, apart from the server's own jars.
  const home = join(work, 'home');
  const module = join(home, 'modules/transport-netty4');
  for (const folder of [module, join(home, 'config'), join(home, 'plugins')]) {
    fs.mkdirSync(folder, { recursive: true });
  }
  for (const jar of fs.readdirSync(join(home, 'lib')).filter((f) => /netty|ssl-config/.test(f))) {
    fs.renameSync(join(home, 'lib', jar), join(module, jar));
  }
  const descriptor = 'plugin-descriptor.properties';
  const text = run(module, 'unzip', '-p', `transport-netty4-${version}.jar`, `*/${descriptor}`);
  fs.writeFileSync(join(module, descriptor), text.replace(/^modulename.*$/m, ''));
  return home;
}
