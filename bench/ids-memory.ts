import { spawnSync } from 'node:child_process';
import { createTestIndex, type TestRecord } from 'harvestql/testing';
import { interleave, printTable } from './measure.js';

const SIZES = [100_000, 1_000_000];
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function* records(): Generator<TestRecord> {
  for (let n = 0; n < Math.max(...SIZES); n++) yield { _id: `patient-${n}`, _source: { n } };
}

export async function benchIdsMemory(url: string): Promise<void> {
  const index = await createTestIndex(url, { n: { type: 'integer' } }, records());
  const peakMegabytes = (size: number) => (): number => {
    const args = [
      '--import',
      REPORT_PEAK,
      'bin/harvestql.js',
      'ids',
      '--url',
      url,
      '--index',
      index.name,
    ];
    // Through a shell, since a forked child starts with the peak of its parent.
    const { stdout, stderr } = spawnSync(
      'sh',
      ['-c', '"$@" | wc -l', 'sh', process.execPath, ...args],
      {
        input: `n < ${size}`,
        encoding: 'utf8',
      },
    );
    if (Number(stdout) !== size) throw new Error(stderr);
    return Number(stderr) / 1024;
  };
  try {
    const peaks = await interleave(
      3,
      Object.fromEntries(SIZES.map((size) => [size, peakMegabytes(size)])),
    );
    printTable(
      ['harvestql ids', 'Peak memory, MiB'],
      SIZES.map((size) => [size, peaks[size] ?? NaN]),
    );
  } finally {
    await index.drop();
  }
}
