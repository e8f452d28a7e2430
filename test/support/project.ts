import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { COMMAND, folderWith, ROOT, run } from './command.js';

/** Where the checkout's dependencies are installed. */
export const MODULES = join(createRequire(import.meta.url).resolve('tsx/package.json'), '../..');

/** A user's project, with harvestql and the checkout's dependencies installed, and the examples. */
export function project(files = {}) {
  const own = Object.entries({ 'package.json': '{"type":"module"}', ...files });
  const outer = folderWith(
    Object.fromEntries(own.map(([name, text]) => [`project/${name}`, text])),
  );
  const folder = join(outer, 'project');
  symlinkSync(MODULES, join(outer, 'node_modules'));
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(COMMAND, join(folder, 'node_modules/.bin/harvestql'));
  symlinkSync(ROOT, join(folder, 'node_modules/harvestql'));
  symlinkSync(join(ROOT, 'examples'), join(folder, 'examples'));
  return folder;
}

/** Runs shell commands, with the project's `harvestql` on the path. */
export function runShell(cwd, script) {
  const env = { PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH };
  return run('sh', ['-ec', script], { cwd, env });
}

/** Runs a program against the source of the library. */
export function runProgram(cwd, file) {
  const env = { TSX_TSCONFIG_PATH: join(ROOT, 'tsconfig.json') };
  return run(process.execPath, ['--import', import.meta.resolve('tsx'), file], { cwd, env });
}
