import { interleave, meanTime, printBound, printTable } from './measure.js';
import { PEERS } from './peers.js';
import { compileText, EXAMPLE, manyParams } from './workloads.js';

const BUILDERS = ['bodybuilder', 'elastic-builder', 'react-querybuilder'];

export async function benchCompile(): Promise<void> {
  const columns: Record<string, number>[] = [];
  for (const text of [EXAMPLE, manyParams(1000)]) {
    const ready = JSON.parse(compileText(text));
    const peers = Object.entries(PEERS).map(([name, convert]) => [
      name,
      meanTime(() => JSON.stringify(convert(JSON.parse(text)))),
    ]);
    columns.push(
      await interleave(21, {
        floor: meanTime(() => JSON.parse(text) && JSON.stringify(ready)),
        harvestql: meanTime(() => compileText(text)),
        ...Object.fromEntries(peers),
      }),
    );
  }
  printTable(
    ['', 'Example, µs', '× floor', '1,000 params, µs', '× floor'],
    ['floor', 'harvestql', ...Object.keys(PEERS)].map((name) => [
      name,
      ...columns.flatMap(({ [name]: ms = NaN, floor = NaN }) => [ms * 1000, ms / floor]),
    ]),
  );
  const holds = (rival: string, factor: number): boolean =>
    columns.every(({ harvestql = NaN, [rival]: ms = NaN }) => harvestql <= factor * ms);
  printBound('within 2.5× of the floor', holds('floor', 2.5));
  printBound(
    'ahead of the three query builders',
    BUILDERS.every((name) => holds(name, 1)),
  );
}
