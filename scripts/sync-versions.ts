// Runs after `changeset version`, which leaves out the root and the ranges of peers.
import { writeFileSync } from 'node:fs';
import { publishedPackages, readManifest } from './workspaces.js';

const CORE = '@harvestql/core';
const { version } = readManifest('packages/core');

function save(folder: string, manifest: object): void {
  writeFileSync(`${folder}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
}

save('.', { ...readManifest('.'), version });

// A peer that leaves its range makes Changesets raise the major version, and `^0.1.0` ends at 0.2.
const nextMajor = Number.parseInt(version) + 1;
for (const folder of publishedPackages().map((name) => `packages/${name}`)) {
  const manifest = readManifest(folder);
  if (!manifest.peerDependencies?.[CORE]) continue;
  manifest.peerDependencies[CORE] = `>=${version} <${nextMajor}`;
  save(folder, manifest);
}
