// usage: allocation.ts params|values SIZE   Prints the bytes that one warm compile allocates.
import { median } from './measure.js';
import { compileText, manyParams, manyValues, times } from './workloads.js';

const size = Number(process.argv[3]);
const text = (process.argv[2] === 'params' ? manyParams : manyValues)(size);

for (let items = 0; items < 500_000; items += size) compileText(text);
const samples = times(5, () => {
  globalThis.gc?.();
  const before = process.memoryUsage().heapUsed;
  compileText(text);
  return process.memoryUsage().heapUsed - before;
});
console.log(String(median(samples)));
