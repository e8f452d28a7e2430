import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { folderWith, ROOT, run } from '../support/command.js';

export async function succeed(cwd, program, args, input = '') {
  const { code, stdout, stderr } = await run(program, args, { cwd, input });
  assert.is(code, 0, `${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

export async function pack(cwd, ...packages) {
  const into = folderWith();
  await succeed(cwd, 'npm', [
    'pack',
    '--ignore-scripts',
    '--pack-destination',
    into,
    ...packages.map((p) => `./${p}`),
  ]);
  return readdirSync(into).map((name) => join(into, name));
}

/** A repository of the working tree as it is, committed or not. */
export async function copyOfRepository() {
  const copy = folderWith();
  const listed = await succeed(ROOT, 'git', [
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  for (const file of listed.split('\0').filter(existsSync)) cpSync(file, join(copy, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [
    ['init', '-b', 'main'],
    ['add', '.'],
    [...identity, 'commit', '-m', 'copy'],
  ]) {
    await succeed(copy, 'git', args);
  }
  return copy;
}

/** A project outside the checkout, with these packages installed. */
export async function projectWith(specs, files = {}) {
  const cwd = folderWith({ 'package.json': '{"private":true}', ...files });
  await succeed(cwd, 'npm', ['install', '--no-audit', '--no-fund', ...specs]);
  return cwd;
}
