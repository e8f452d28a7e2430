import { execFileSync } from 'node:child_process';
import { interleave, printTable } from './measure.js';

const SIZES = [1000, 10_000, 100_000];
const MEASURES = { time: 'ns', floor: 'ns of the floor', bytes: 'bytes allocated' };
const KINDS = { params: 'param', values: 'list value' };
/** A young generation so large that nothing is collected while allocation is counted. */
const NO_COLLECTION = ['--expose-gc', '--min-semi-space-size=1024', '--max-semi-space-size=1024'];

/** Each sample has its own process: after a large query, V8 allocates a small one's nodes slowly too. */
export async function benchScaling(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [kind, item] of Object.entries(KINDS)) {
    for (const [measure, label] of Object.entries(MEASURES)) {
      const flags = [...process.execArgv, ...(measure === 'bytes' ? NO_COLLECTION : [])];
      const sampler = (size: number) => (): number =>
        Number(
          execFileSync(process.execPath, [
            ...flags,
            'bench/item-cost.ts',
            kind,
            `${size}`,
            measure,
          ]),
        );
      const samplers = Object.fromEntries(SIZES.map((size) => [size, sampler(size)]));
      const costs = Object.values(await interleave(measure === 'bytes' ? 1 : 5, samplers));
      rows.push([`${item}, ${label}`, ...costs, Math.max(...costs) / Math.min(...costs)]);
    }
  }
  printTable(
    ['For each', ...SIZES.map((size) => size.toLocaleString('en')), 'Highest ÷ lowest'],
    rows,
  );
}
