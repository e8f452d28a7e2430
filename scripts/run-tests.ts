// usage: run-tests.ts SUFFIX [WORD...]   Runs the files *.SUFFIX.ts whose path has any WORD.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const SKIPPED_FOLDERS = /^(?:\..*|node_modules|dist|template)$/;
const FILE_TIMEOUT_MS = 30 * 60_000;

const [suffix = 'test', ...words] = process.argv.slice(2);
const files = findFiles('.').filter(
  (file) => words.length === 0 || words.some((word) => file.includes(word)),
);
const totals = { passed: 0, failed: files.length === 0 ? 1 : 0 };
// Engine tests keep to indices of their own, and two at a time is what the small heaps bear.
const mostAtOnce: Record<string, number> = { test: 4, engines: 2 };
const workers = Math.min(availableParallelism(), mostAtOnce[suffix] ?? 1);
await Promise.all(Array.from({ length: workers }, work));
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed === 0 ? 0 : 1;

function findFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED_FOLDERS.test(entry.name) ? [] : findFiles(path);
    return entry.name.endsWith(`.${suffix}.ts`) ? [path] : [];
  });
}

async function work(): Promise<void> {
  for (let file = files.shift(); file !== undefined; file = files.shift()) {
    const start = Date.now();
    const { output, exitedCleanly } = await run(file);
    const figure = (label: string): number =>
      Number(new RegExp(`^ {2}${label}: +(\\d+)$`, 'm').exec(output)?.[1] ?? 0);
    const [total, passed] = [figure('Total'), figure('Passed')];
    // uvu exits with 0 when a hook throws, a test throws a non-Error, or run() is never called.
    const source = readFileSync(file, 'utf8');
    const allRan = total > 0 && count(source, /\bsuite\(/g) <= count(source, /\.run\(\)/g);
    const failed = total - passed + figure('Skipped') || Number(!exitedCleanly || !allRan);
    totals.passed += passed;
    totals.failed += failed;
    const seconds = ((Date.now() - start) / 1000).toFixed(1);
    console.log(`${failed ? 'FAIL' : 'ok  '} ${file} (${passed}/${total}, ${seconds} s)`);
    if (failed) console.log(output || 'It ran no test. Is test.run() missing?');
  }
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function run(file: string): Promise<{ output: string; exitedCleanly: boolean }> {
  const env = { ...process.env, FORCE_COLOR: '0' };
  const options = { env, timeout: FILE_TIMEOUT_MS, maxBuffer: 2 ** 28 };
  const args = ['--import', import.meta.resolve('tsx'), file];
  return new Promise((resolve) =>
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ output: stdout + stderr, exitedCleanly: !error }),
    ),
  );
}
