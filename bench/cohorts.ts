import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { basicOperators, createEvaluator, rangeOperators, textSyntax } from 'harvestql';
import { fillIndex, fillTables, INDEX, send, type Patient } from './cohort-data.js';
import { interleave, printBound, printTable } from './measure.js';
import { onEs8 } from './on-es8.js';

interface Workload {
  readonly query: string;
  readonly sql: string;
  /** What someone would write by hand: a plain search, the fields to fetch, and a loop. */
  readonly filter: readonly object[];
  readonly fields: readonly string[];
  selects(patient: Patient): boolean;
}

const has = (path: string, code: string): object => ({
  nested: { path, query: { term: { [`${path}.code`]: code } } },
});

const WORKLOADS: Record<string, Workload> = {
  window: {
    query:
      'first condition by start as dx { code = "C1" } having drug { code = "D1", start in dx.start .. dx.start + 90d }',
    sql: `SELECT DISTINCT id FROM (SELECT id, min(start) AS onset FROM condition WHERE code = 'C1' GROUP BY id)
      JOIN drug USING (id) WHERE code = 'D1' AND start BETWEEN onset AND onset + 90`,
    filter: [has('condition', 'C1'), has('drug', 'D1')],
    fields: ['condition.code', 'condition.start', 'drug.code', 'drug.start'],
    selects({ condition, drug }) {
      const onset = Math.min(
        ...condition.filter((c) => c.code === 'C1').map((c) => Date.parse(c.start)),
      );
      const isSoonAfter = (time: number): boolean =>
        time >= onset && time <= onset + 90 * 86_400_000;
      return drug.some(({ code, start }) => code === 'D1' && isSoonAfter(Date.parse(start)));
    },
  },
  count: {
    query: 'at least 2 lab { code = "L1", value > 9 }',
    sql: "SELECT id FROM lab WHERE code = 'L1' AND value > 9 GROUP BY id HAVING count(*) >= 2",
    filter: [
      {
        nested: {
          path: 'lab',
          query: {
            bool: {
              filter: [{ term: { 'lab.code': 'L1' } }, { range: { 'lab.value': { gt: 9 } } }],
            },
          },
        },
      },
    ],
    fields: ['lab.code', 'lab.value'],
    selects: ({ lab }) =>
      lab.filter(({ code, value = 0 }) => code === 'L1' && value > 9).length >= 2,
  },
  'age at event': {
    query: 'condition { code = "C1", start < record.dob + 40y }',
    sql: `SELECT DISTINCT id FROM condition c JOIN person p USING (id)
      WHERE c.code = 'C1' AND c.start < p.start + INTERVAL 40 YEAR`,
    filter: [has('condition', 'C1')],
    fields: ['dob', 'condition.code', 'condition.start'],
    selects({ dob, condition }) {
      // 40 years after a leap year comes another.
      const birthday = `${Number(dob.slice(0, 4)) + 40}${dob.slice(4)}`;
      return condition.some(({ code, start }) => code === 'C1' && start < birthday);
    },
  },
};

export function benchCohorts(): Promise<void> {
  return onEs8(benchOn);
}

async function benchOn(url: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'harvestql-bench-'));
  const plugins = [basicOperators(), rangeOperators(), textSyntax()];
  const evaluator = createEvaluator({ url, index: INDEX, plugins });
  try {
    await fillIndex(url);
    const database = await fillTables(folder);
    const table: (string | number)[][] = [];
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      const size = await byHand(url, workload);
      const seconds = (count: () => Promise<number>) => async (): Promise<number> => {
        // A repeated search must not be answered from the engine's caches.
        await send(`${url}/${INDEX}/_cache/clear?query=true&request=true`, 'POST');
        const start = performance.now();
        const found = await count();
        if (found !== size)
          throw new Error(`The ${name} gave ${found} records, and ${size} by hand.`);
        return (performance.now() - start) / 1000;
      };
      const { count, ids, hand, duck } = await interleave(3, {
        count: seconds(() => evaluator.count(workload.query)),
        ids: seconds(async () => {
          const found = new Set<string>();
          for await (const id of evaluator.ids(workload.query)) found.add(id);
          return found.size;
        }),
        hand: seconds(() => byHand(url, workload)),
        duck: seconds(async () => (await database.runAndReadAll(workload.sql)).getRows().length),
      });
      table.push([name, size.toLocaleString('en'), count, ids, hand, duck]);
      if (name === 'window')
        printBound('the window takes at most half the time of a scroll by hand', ids <= hand / 2);
    }
    printTable(
      ['Query', 'Records', '`count`, s', '`ids`, s', 'Scroll and loop, s', 'DuckDB, s'],
      table,
    );
  } finally {
    rmSync(folder, { recursive: true });
    await evaluator.close();
    if (!process.env.HARVESTQL_KEEP_INDEX) await send(`${url}/${INDEX}`, 'DELETE');
  }
}

interface Page {
  readonly _scroll_id: string;
  readonly hits: { readonly hits: readonly { readonly _source: Patient }[] };
}

async function byHand(url: string, { filter, fields, selects }: Workload): Promise<number> {
  const search = { query: { bool: { filter } }, _source: fields, sort: ['_doc'], size: 5000 };
  let page = await send<Page>(`${url}/${INDEX}/_search?scroll=1m`, 'POST', search);
  let count = 0;
  while (page.hits.hits.length > 0) {
    count += page.hits.hits.filter(({ _source }) => selects(_source)).length;
    page = await send<Page>(`${url}/_search/scroll`, 'POST', {
      scroll: '1m',
      scroll_id: page._scroll_id,
    });
  }
  await send(`${url}/_search/scroll`, 'DELETE', { scroll_id: page._scroll_id });
  return count;
}
