import { interleave, meanTime, printTable } from './measure.js';
import { PEERS } from './peers.js';
import { compileText, EXAMPLE, manyParams } from './workloads.js';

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
}
