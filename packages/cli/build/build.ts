import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { bundleCommand } from './bundle-command.js';
import { packTemplate } from './pack-template.js';

rmSync('dist', { recursive: true, force: true });
await bundleCommand();
// The entry has only types.
writeFileSync('dist/index.js', 'export {};\n');
packTemplate('dist/template');
cpSync('../playground/dist', 'dist/playground', { recursive: true });
