import type { BackendEvaluator } from '@harvestql/backend';
import type { ConformanceCase } from '../conformance.js';
import type { Failures } from '../failures.js';

const AT_ONCE = 4;

/** A service runs queries side by side, and drops those whose caller has gone. */
export async function checkRuns(
  evaluator: BackendEvaluator,
  cases: readonly ConformanceCase[],
  label: string,
  failures: Failures,
): Promise<void> {
  const chosen = cases.filter(({ ids }) => ids.length > 1).slice(0, AT_ONCE);
  await Promise.all(
    chosen.map(({ name, query, ids }) =>
      failures.compareIds(`${name}, beside other runs (${label})`, ids, async () => {
        const dropped = evaluator.ids(query);
        await dropped.next();
        await dropped.return();
        return collect(evaluator.ids(query));
      }),
    ),
  );
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}
