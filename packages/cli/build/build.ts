import { cpSync, rmSync } from 'node:fs';
import { bundleCommand } from './bundle-command.js';
import { packTemplate } from './pack-template.js';

rmSync('dist', { recursive: true, force: true });
await bundleCommand();
packTemplate('dist/template');
cpSync('../playground/dist', 'dist/playground', { recursive: true });
