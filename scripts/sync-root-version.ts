// Changesets versions the workspaces, which share one version, but not the root.
import { writeFileSync } from 'node:fs';
import { readManifest } from './workspaces.js';

const root = { ...readManifest('.'), version: readManifest('packages/core').version };
writeFileSync('package.json', `${JSON.stringify(root, null, 2)}\n`);
