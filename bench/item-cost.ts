// usage: item-cost.ts params|values SIZE time|floor|bytes   Prints the cost of one item, when warm.
import { elapsed, median } from './measure.js';
import { compileText, manyParams, manyValues, times } from './workloads.js';

const [kind, written, measure] = process.argv.slice(2);
const size = Number(written);
const text = (kind === 'params' ? manyParams : manyValues)(size);
const ready = measure === 'floor' ? JSON.parse(compileText(text)) : undefined;
const items = kind === 'params' ? 100_000 : 1_000_000;

function work(): void {
  for (let done = 0; done < items; done += size) {
    if (ready) void (JSON.parse(text) && JSON.stringify(ready));
    else compileText(text);
  }
}

function allocatedBytes(): number {
  globalThis.gc?.();
  const before = process.memoryUsage().heapUsed;
  work();
  return process.memoryUsage().heapUsed - before;
}

work();
const samples = times(3, measure === 'bytes' ? allocatedBytes : () => elapsed(work) * 1e6);
console.log(String(median(samples) / items));
