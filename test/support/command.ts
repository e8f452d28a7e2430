import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'bin/harvestql.js');

const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(HARVESTQL_|npm_|NO_COLOR|FORCE_COLOR)/.test(name),
  ),
);

export function run(program, args, { input = '', env = {}, cwd = ROOT }: any = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    const options = { cwd, env: { ...inherited, ...env }, maxBuffer: 2 ** 28 };
    const child = execFile(program, args, options, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
    child.stdin!.on('error', () => undefined).end(input);
  });
}

export const harvestql = (args, options?) => run(process.execPath, [COMMAND, ...args], options);

export function start(args, { env = {}, cwd = ROOT, command = COMMAND }: any = {}) {
  return spawn(process.execPath, [command, ...args], { cwd, env: { ...inherited, ...env } });
}

/** Runs `harvestql serve` on a free loopback port. */
export async function serve(args = [], options?) {
  const child = start(['serve', '-http', '127.0.0.1:0', ...args], options);
  const closed = once(child, 'close');
  let log = '';
  const url = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      const found = /"url":"(.+?)"/.exec((log += chunk));
      if (found) resolve(found[1]);
    });
    closed.then(() => reject(new Error(log)));
  });
  return {
    url,
    async stop() {
      child.kill('SIGTERM');
      const [code] = await closed;
      return { code, log };
    },
  };
}

const folders: string[] = [];
process.on('exit', () => folders.forEach((path) => rmSync(path, { recursive: true, force: true })));

/** A folder outside the checkout, which is removed when the tests end. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'harvestql-test-'));
  folders.push(folder);
  for (const [name, content] of Object.entries<any>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
