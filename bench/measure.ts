import { Bench } from 'tinybench';

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** Takes one sample of each contender in every round, so that noise hits them alike. */
export async function interleave<Name extends string>(
  rounds: number,
  samplers: Record<Name, (round: number) => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(samplers) as Name[];
  const samples = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) {
      samples.get(name)?.push(await samplers[name](round));
    }
  }
  const medians = names.map((name) => [name, median(samples.get(name) ?? [])]);
  return Object.fromEntries(medians);
}

/** A sampler of the mean milliseconds of a call, garbage collection included. */
export function meanTime(work: () => unknown, time = 100): () => number {
  return () => {
    const bench = new Bench({
      time,
      iterations: 3,
      warmupTime: time / 5,
      warmupIterations: 1,
      throws: true,
    });
    const [task] = bench.add('work', work, { async: false }).runSync();
    return task?.result.state === 'completed' ? task.result.latency.mean : NaN;
  };
}

export function elapsed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** As Markdown, with numbers to three digits. */
export function printTable(header: string[], rows: (string | number)[][]): void {
  const cell = (value: string | number): string =>
    typeof value === 'string' ? value : Number(value.toPrecision(3)).toLocaleString('en');
  const lines = [header, header.map(() => '---'), ...rows];
  console.log(`\n${lines.map((line) => `| ${line.map(cell).join(' | ')} |`).join('\n')}`);
}

/** For whoever changes the code. It goes to standard error, apart from the tables for the docs. */
export function printBound(bound: string, isKept: boolean): void {
  console.error(`\n${isKept ? 'Kept' : 'MISSED'}: ${bound}.`);
}
