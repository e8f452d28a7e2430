import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const SCOPE = '@harvestql/';

interface Tarball {
  readonly name: string;
  readonly version: string;
  readonly filename: string;
}

/** Our packages are on no registry, so a new plugin brings the testing kit's tarballs along. */
export function packTemplate(folder: string): void {
  cpSync('template', folder, { recursive: true });
  mkdirSync(`${folder}/vendor`);
  // An outer `npm pack --dry-run` or `npm install --global` hands its flags down.
  const flags = '--json --ignore-scripts --dry-run=false --global=false --location=project';
  const vendored = new Set(['core', ...withDependencies('testing')]);
  const packages = [...vendored].map((name) => `../${name}`).join(' ');
  const packed = execSync(`npm pack ${packages} ${flags} --pack-destination ${folder}/vendor`, {
    encoding: 'utf8',
  });
  const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  for (const { name, version, filename } of Object.values<Tarball>(JSON.parse(packed))) {
    manifest.devDependencies[name] = `file:vendor/${filename}`;
    if (name === '@harvestql/core') manifest.peerDependencies[name] = `>=${version}`;
  }
  rmSync(`${folder}/package.json`);
  writeFileSync(`${folder}/package.json.in`, `${JSON.stringify(manifest, null, 2)}\n`);
}

/** A package of ours and all of ours that it needs, by their folders. */
function withDependencies(name: string): string[] {
  const { dependencies = {} } = JSON.parse(readFileSync(`../${name}/package.json`, 'utf8'));
  const ours = Object.keys(dependencies).filter((each) => each.startsWith(SCOPE));
  return [name, ...ours.flatMap((each) => withDependencies(each.slice(SCOPE.length)))];
}
