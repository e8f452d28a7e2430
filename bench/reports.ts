import { basicOperators, createEvaluator, rangeOperators, textSyntax } from 'harvestql';
import type { Evaluator } from 'harvestql';
import { createTestIndex, type TestRecord } from 'harvestql/testing';
import { syntheticPatients } from '../examples/synthetic-patients.js';
import { RECORDS, send } from './cohort-data.js';
import { interleave, printBound, printTable } from './measure.js';
import { onEs8 } from './on-es8.js';

const STEPS = [
  'dob < 1990',
  'site != "east"',
  'visit { kind = "outpatient" }',
  'condition { code in ["E11", "I10"] }',
  'lab { code = "a1c", value > 5 }',
  'no drug { code = "insulin" }',
];
const COHORT = 'visit { kind = "inpatient" }';
const FIELDS = ['sex', 'dob', 'site'];

const RESULTS = 'request=true';
const FILTERS_TOO = 'request=true&query=true';

const [keyword, day] = [{ type: 'keyword' }, { type: 'date', format: 'strict_date' }];
const rows = (properties: object): object => ({ type: 'nested', properties });
const MAPPINGS = {
  dynamic: false,
  properties: {
    sex: keyword,
    dob: day,
    site: keyword,
    visit: rows({ kind: keyword }),
    condition: rows({ code: keyword }),
    drug: rows({ code: keyword }),
    lab: rows({ code: keyword, value: { type: 'double' } }),
  },
};

/** Each gives the numbers of a report, in the same order. */
type Ways = Record<'report' | 'plain', () => Promise<unknown>>;

export function benchReports(): Promise<void> {
  return onEs8(benchOn);
}

function* records(): Generator<TestRecord> {
  for (const { id, ..._source } of syntheticPatients(RECORDS)) yield { _id: id, _source };
}

async function benchOn(url: string): Promise<void> {
  const { name, drop } = await createTestIndex(url, { mappings: MAPPINGS }, records());
  const plugins = [basicOperators(), rangeOperators(), textSyntax()];
  const evaluator = createEvaluator({ url, index: name, plugins });
  async function measure(
    rounds: number,
    ways: Ways,
    caches = RESULTS,
  ): Promise<[report: number, plain: number]> {
    const expected = JSON.stringify(await ways.plain());
    const milliseconds = (work: () => Promise<unknown>) => async (): Promise<number> => {
      // A repeated search must not be answered from the engine's cache of results.
      await send(`${url}/${name}/_cache/clear?${caches}`, 'POST');
      const start = performance.now();
      const found = JSON.stringify(await work());
      if (found !== expected) throw new Error(`One way gave ${found}, and another ${expected}.`);
      return performance.now() - start;
    };
    const samplers = { report: milliseconds(ways.report), plain: milliseconds(ways.plain) };
    const { report, plain } = await interleave(rounds, samplers);
    return [report, plain];
  }
  try {
    const table: (string | number)[][] = [];
    const reports = {
      'funnel of six steps': funnelWays(evaluator),
      'breakdown by sex and age': await breakdownWays(evaluator),
    };
    for (const [report, ways] of Object.entries(reports)) {
      for (const [filters, caches] of [
        ['kept', RESULTS],
        ['cleared', FILTERS_TOO],
      ]) {
        const [own, plain] = await measure(21, ways, caches);
        const name = `${report}, filter cache ${filters}`;
        table.push([name, own, 'a count for each number', plain, plain / own]);
        printBound(`the ${name}, is 3 times as fast as its counts`, plain >= 3 * own);
      }
    }
    const [own, plain] = await measure(5, exportWays(evaluator, url, name));
    table.push(['export of three fields', own, 'a plain scroll', plain, plain / own]);
    printBound('an export takes at most 1.3 times as long as a scroll', own <= 1.3 * plain);
    printTable(['Report', 'Time, ms', 'Beside', 'Time, ms', 'Times as fast'], table);
  } finally {
    await evaluator.close();
    await drop();
  }
}

async function countEach(evaluator: Evaluator, queries: readonly string[]): Promise<number[]> {
  const counts: number[] = [];
  for (const query of queries) counts.push(await evaluator.count(query));
  return counts;
}

function funnelWays(evaluator: Evaluator): Ways {
  const queries = STEPS.flatMap((step, at) =>
    [[step], STEPS.slice(0, at + 1), STEPS.toSpliced(at, 1)].map((terms) => terms.join(' and ')),
  );
  return {
    plain: () => countEach(evaluator, ['not set []', ...queries]),
    async report() {
      const { total, steps } = await evaluator.funnel(STEPS.join(' and '));
      return [total, ...steps.flatMap((step) => [step.alone, step.remaining, step.without])];
    },
  };
}

async function breakdownWays(evaluator: Evaluator): Promise<Ways> {
  const options = { by: ['sex', 'dob:age:10'] };
  const queries = (await evaluator.breakdown(COHORT, options)).groups.map(
    ({ key: [sex, age] }) =>
      `${COHORT} and sex = "${sex}" and dob <= "now-${age}y/d" and dob > "now-${Number(age) + 10}y/d"`,
  );
  return {
    plain: () => countEach(evaluator, [COHORT, ...queries]),
    async report() {
      const { total, groups } = await evaluator.breakdown(COHORT, options);
      return [total, ...groups.map(({ count }) => count)];
    },
  };
}

interface Page {
  readonly _scroll_id: string;
  readonly hits: { readonly hits: readonly unknown[] };
}

/** The scroll only counts its hits, and the export writes them too. */
function exportWays(evaluator: Evaluator, url: string, index: string): Ways {
  return {
    async plain() {
      const search = { _source: FIELDS, sort: ['_doc'], size: 5000 };
      let page = await send<Page>(`${url}/${index}/_search?scroll=1m`, 'POST', search);
      let hits = 0;
      while (page.hits.hits.length > 0) {
        hits += page.hits.hits.length;
        const next = { scroll: '1m', scroll_id: page._scroll_id };
        page = await send<Page>(`${url}/_search/scroll`, 'POST', next);
      }
      await send(`${url}/_search/scroll`, 'DELETE', { scroll_id: page._scroll_id });
      return hits;
    },
    async report() {
      let lines = -1;
      for await (const piece of evaluator.export('not set []', { fields: FIELDS })) {
        lines += piece.split('\n').length - 1;
      }
      return lines;
    },
  };
}
