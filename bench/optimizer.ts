import { createCompiler, textSyntax } from 'harvestql';
import { createTestIndex, type TestIndex, type TestRecord } from 'harvestql/testing';
import { interleave, printTable } from './measure.js';
import { plugins, times } from './workloads.js';

const CODES = 5000;
const WARM_UP_ROUNDS = 200;
const ROUNDS = 101;
const keyword = { type: 'keyword' };
const MAPPING = {
  code: keyword,
  dx: {
    type: 'nested',
    properties: { system: keyword, code: keyword, grade: { type: 'integer' } },
  },
};

const codeOf = (n: number): string => `C${(Math.imul(n, 2_654_435_761) >>> 8) % CODES}`;
const list = (round: number, joint: string, make: (code: string) => string): string =>
  times(200, (i) => make(codeOf(round * 200 + i))).join(joint);

/** Each round asks for other codes, so that no cache of the engine answers. */
const QUERIES: Record<string, (round: number) => string> = {
  'Nested codes': (round) => list(round, ' or ', (code) => `dx { code = "${code}" }`),
  'With a system': (round) =>
    list(round, ' or ', (code) => `dx { system = "s0", code = "${code}" }`),
  Excluded: (round) => list(round, ' and ', (code) => `no dx { code = "${code}" }`),
  'Not nested': (round) => list(round, ' or ', (code) => `code = "${code}"`),
  'Two rows': (round) =>
    `dx { system = "s0", grade in ${round}..${round + 10} } or dx { system = "s1", grade > ${round + 500} }`,
};

export async function benchOptimizer(engines: { name: string; url: string }[]): Promise<void> {
  const records = times(100_000, (n): TestRecord => {
    const dx = times(3, (i) => ({
      system: `s${i % 2}`,
      code: codeOf(n * 3 + i),
      grade: (n * 7 + i) % 1000,
    }));
    return { _id: String(n), _source: { code: codeOf(n), dx } };
  });
  const rows: string[][] = [];
  for (const { name, url } of engines) {
    const index = await createTestIndex(url, MAPPING, records);
    try {
      // Merges that are still running would compete for the processor.
      await fetch(`${url}/${index.name}/_forcemerge?max_num_segments=1`, { method: 'POST' });
      await fetch(`${url}/${index.name}/_refresh`, { method: 'POST' });
      const cells: string[] = [];
      for (const make of Object.values(QUERIES)) cells.push(await compare(url, index, make));
      rows.push([name, ...cells]);
    } finally {
      await index.drop();
    }
  }
  printTable(['Engine', ...Object.keys(QUERIES)], rows);
}

/** The engine's `took` has whole milliseconds only, so this times round trips, less an idle one. */
async function compare(
  url: string,
  index: TestIndex,
  make: (round: number) => string,
): Promise<string> {
  const { target, schema } = index;
  const sampler = (optimize: boolean, queryOf: typeof make, counts: string[]) => {
    const compiler = createCompiler({
      plugins: [...plugins, textSyntax()],
      target,
      schema,
      optimize,
    });
    return async (): Promise<number> => {
      const result = compiler.compile(queryOf(counts.length));
      if (!result.ok) throw new Error(result.diagnostics[0]?.message);
      const { ms, total } = await timeCount(url, index, result.output);
      counts.push(total);
      return ms;
    };
  };
  const counts = { before: [], after: [] };
  const samplers = {
    before: sampler(false, make, counts.before),
    after: sampler(true, make, counts.after),
    // Not an empty list, which Elasticsearch 2 answers by walking every record.
    empty: sampler(true, () => 'code = "absent"', []),
  };
  await interleave(WARM_UP_ROUNDS, samplers);
  const ms = await interleave(ROUNDS, samplers);
  if (String(counts.before) !== String(counts.after))
    throw new Error('The optimiser changed a count.');
  const [before, after] = [ms.before - ms.empty, ms.after - ms.empty];
  return `${before.toFixed(1)} ÷ ${after.toFixed(1)} = ${(before / after).toFixed(2)}`;
}

async function timeCount(
  url: string,
  { name }: TestIndex,
  output: object,
): Promise<{ ms: number; total: string }> {
  // An engine whose total is a plain number always counts every hit, and may refuse to be asked to.
  const probe = await (await fetch(`${url}/${name}/_search?size=0`)).json();
  const exact = typeof probe.hits.total === 'number' ? {} : { track_total_hits: true };
  const body = JSON.stringify({ ...output, ...exact, size: 0 });
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  const start = performance.now();
  const reply = await (await fetch(`${url}/${name}/_search?request_cache=false`, request)).json();
  return { ms: performance.now() - start, total: JSON.stringify(reply.hits.total) };
}
