import { execFileSync } from 'node:child_process';
import { interleave, meanTime, printTable } from './measure.js';
import { compileText, manyParams, manyValues } from './workloads.js';

const SIZES = [1000, 10_000, 100_000];

export async function benchScaling(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [kind, make] of Object.entries({ params: manyParams, values: manyValues })) {
    const samplers = SIZES.flatMap((size) => {
      const text = make(size);
      const ready = JSON.parse(compileText(text));
      return [
        [`own ${size}`, meanTime(() => compileText(text), 300)],
        [`floor ${size}`, meanTime(() => JSON.parse(text) && JSON.stringify(ready), 300)],
      ];
    });
    const ms = await interleave(7, Object.fromEntries(samplers));
    const perItem = (name: string): number[] =>
      SIZES.map((size) => ((ms[`${name} ${size}`] ?? NaN) * 1e6) / size);
    const measures = {
      'ns each': perItem('own'),
      'ns each, of the floor': perItem('floor'),
      'bytes each': SIZES.map((size) => allocatedBytes(kind, size) / size),
    };
    for (const [label, values] of Object.entries(measures)) {
      rows.push([`${kind}, ${label}`, ...values, Math.max(...values) / Math.min(...values)]);
    }
  }
  printTable(['', ...SIZES.map((size) => size.toLocaleString('en')), 'Highest ÷ lowest'], rows);
}

/** In a process whose young generation is so large that nothing is collected meanwhile. */
function allocatedBytes(kind: string, size: number): number {
  const flags = ['--expose-gc', '--min-semi-space-size=1024', '--max-semi-space-size=1024'];
  const args = [...process.execArgv, ...flags, 'bench/allocation.ts', kind, String(size)];
  return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}
