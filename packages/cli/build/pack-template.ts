import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** The testing kit and all that it needs. */
const VENDORED = ['core', 'query-dsl', 'target-es2', 'target-es7', 'target-memory', 'testing'];

interface Tarball {
  readonly name: string;
  readonly version: string;
  readonly filename: string;
}

/** Our packages are on no registry, so a new plugin brings their tarballs along. */
export function packTemplate(folder: string): void {
  cpSync('template', folder, { recursive: true });
  mkdirSync(`${folder}/vendor`);
  // An outer `npm pack --dry-run` or `npm install --global` hands its flags down.
  const flags = '--json --ignore-scripts --dry-run=false --global=false --location=project';
  const packages = VENDORED.map((name) => `../${name}`).join(' ');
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
