import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { elapsed, interleave, printBound, printTable } from './measure.js';

const PAIRS = 1_000_000;
const FIRST_CODE = 40_000_000;
const READ_AND_SPLIT = `
  require('fs').readFileSync(process.argv[1], 'utf8').split('\\n').map((line) => line.split('\\t'));`;

/** Whole processes, on a tree in which each code has eight children. */
export async function benchHierarchy(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'harvestql-bench-'));
  try {
    const file = join(folder, 'concept_ancestor.tsv');
    const pair = (_: unknown, n: number): string =>
      `${FIRST_CODE + (n >> 3)}\t${FIRST_CODE + n + 1}\n`;
    const pairs = Array.from({ length: PAIRS }, pair).join('');
    writeFileSync(file, `ancestor_concept_id\tdescendant_concept_id\n${pairs}`);
    const query = `code under ${FIRST_CODE + 1000}`;
    const timed = (args: string[]) => (): number =>
      elapsed(() => execFileSync(process.execPath, args)) / 1000;
    const times = await interleave(3, {
      'reading and splitting the lines': timed(['-e', READ_AND_SPLIT, file]),
      'harvestql compile': timed(['bin/harvestql.js', 'compile', '-e', query, '--hierarchy', file]),
    });
    printTable(
      [`A hierarchy of ${PAIRS.toLocaleString('en')} pairs`, 'Seconds'],
      Object.entries(times),
    );
    printBound('it loads within 5 seconds', times['harvestql compile'] <= 5);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
