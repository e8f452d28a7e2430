import type { BackendEvaluator } from '@harvestql/backend';
import type { ListedField } from '@harvestql/reports';
import type { ConformanceCase } from '../conformance.js';
import type { Failures } from '../failures.js';
import { collect } from './check-runs.js';

interface Comparison {
  readonly tested: BackendEvaluator;
  readonly reference: BackendEvaluator;
  readonly label: string;
  readonly failures: Failures;
}

type Report = readonly [name: string, ask: (on: BackendEvaluator) => Promise<unknown>];

/** Every so many cases get a funnel and a timeline. */
const CASE_STEP = 5;

/** Each report must be the one that plain reading of the records gives. */
export async function checkReports(
  { tested, reference, label, failures }: Comparison,
  cases: readonly ConformanceCase[],
): Promise<void> {
  const fields = (await reference.fields()).filter(({ groupings }) => groupings.length > 0);
  const [largest] = cases.toSorted((left, right) => right.ids.length - left.ids.length);
  const reports = [
    ...cases.filter((_, at) => at % CASE_STEP === 0).flatMap(reportsOfCase),
    ...(largest ? fields.flatMap((field) => reportsOfField(largest.query, field, fields)) : []),
  ];
  for (const [name, ask] of reports) {
    await failures.compareJson(`${name} (${label})`, await ask(reference), () => ask(tested));
  }
}

function reportsOfCase({ name, query, ids: [member = 'nobody'] }: ConformanceCase): Report[] {
  return [
    [`the funnel of "${name}"`, (on) => on.funnel(query)],
    [`a timeline of "${name}"`, (on) => on.timeline(query, member)],
    [`a breakdown of "${name}"`, (on) => on.breakdown(query, { by: ['sex'] })],
  ];
}

function reportsOfField(query: unknown, field: ListedField, all: readonly ListedField[]): Report[] {
  const { path, groupings, rows } = field;
  const suffixes = { value: '', width: ':10', period: ':month', age: ':age:10' };
  const neighbour = all.find((other) => other !== field && other.rows === rows)?.path ?? path;
  const ways = [
    ...groupings.map((kind) => [path + suffixes[kind]]),
    [path, neighbour],
    ['sex', path],
  ];
  const sorts = [path, `${path}:desc`];
  return [
    ...ways.map((by): Report => [
      `the breakdown by ${by.join(' and ')}`,
      (on) => on.breakdown(query, { by }),
    ]),
    [`the commonest values of ${path}`, (on) => on.values(path, { limit: 2 })],
    [`the values of ${path} that start with 1`, (on) => on.values(path, { prefix: '1' })],
    ...sorts.map((sort): Report => [
      `the first members by ${sort}`,
      (on) => collect(on.members(query, { fields: [path], sort: [sort], limit: 5 })),
    ]),
  ];
}
