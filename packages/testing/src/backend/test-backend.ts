import { createBackendEvaluator, defineBackend } from '@harvestql/backend';
import type { Backend, BackendEvaluator } from '@harvestql/backend';
import { InputError, type Plugin } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { memory } from '@harvestql/target-memory';
import { conformance, type ConformanceCase } from '../conformance.js';
import { Failures, needsRecheck } from '../failures.js';
import type { TestRecord } from '../records.js';
import { checkReports } from './check-reports.js';
import { checkRuns, collect } from './check-runs.js';

export interface BackendData {
  readonly records: readonly TestRecord[];
  /** The body that creates their index on version 7 and later. `schemaFromMapping` reads it. */
  readonly mapping: object;
}

export interface BackendTests {
  /** The basic, text and range operators. */
  readonly plugins: readonly Plugin[];
  /** The names of the cases that the backend must refuse, since it cannot run them exactly. */
  readonly refuses?: readonly string[];
}

/**
 * Runs the conformance suite and every report on a backend, and rejects with every failure. `create`
 * is called for each set of records, and gives a backend that holds just those. The suite closes it.
 *
 * @example
 * await testBackend(({ records, mapping }) => myBackend(records, mapping), { plugins });
 */
export async function testBackend(
  create: (data: BackendData) => Backend | Promise<Backend>,
  { plugins, refuses = [] }: BackendTests,
): Promise<void> {
  const { records, mapping, base, mapped, extended, cohorts } = conformance;
  const suites = [
    { label: 'base', data: { records, mapping }, cases: [...base, ...mapped, ...extended] },
    {
      label: 'cohorts',
      data: { records: cohorts.records, mapping: cohorts.mapping },
      cases: cohorts.cases,
    },
  ];
  // Both evaluators must work out the same ages.
  const now = new Date();
  const options = { plugins, clock: { now: () => now } };
  const failures = new Failures();
  for (const { label, data, cases } of suites) {
    const tested = createBackendEvaluator({ ...options, backend: await create(data) });
    const reference = createBackendEvaluator({ ...options, backend: referenceBackend(data) });
    try {
      const queries = await checkCases(tested, cases, refuses, failures);
      await checkReports({ tested, reference, label, failures }, queries);
      await checkRuns(tested, queries, label, failures);
    } finally {
      await tested.close();
    }
  }
  failures.throwIfAny();
}

/** Gives the cases that the backend runs. */
async function checkCases(
  evaluator: BackendEvaluator,
  cases: readonly ConformanceCase[],
  refuses: readonly string[],
  failures: Failures,
): Promise<ConformanceCase[]> {
  const mayRecheck = (await evaluator.inspect()).abilities?.recheck ?? true;
  const accepted: ConformanceCase[] = [];
  for (const each of cases) {
    const { name, query, ids } = each;
    const outcome: unknown = await evaluator.count(query).catch((thrown: unknown) => thrown);
    if (outcome instanceof InputError) {
      const { diagnostics } = outcome;
      const isPastAbilities = !mayRecheck && needsRecheck({ ok: false, diagnostics });
      if (!isPastAbilities && !refuses.includes(name)) failures.addRefusal(name, diagnostics);
    } else if (refuses.includes(name)) {
      failures.add(name, 'expected a refusal, but it was accepted');
    } else {
      accepted.push(each);
      if (outcome !== ids.length) {
        failures.add(name, `expected the count ${ids.length}, but got ${String(outcome)}`);
      }
      await failures.compareIds(name, ids, () => collect(evaluator.ids(query)));
    }
  }
  return accepted;
}

/** Has no optional method, so every report on it is worked out from the records. */
function referenceBackend({ records, mapping }: BackendData): Backend {
  const [schema, target] = [schemaFromMapping(mapping), memory()];
  const all = records.map(({ _id, _source }) => ({ id: _id, source: _source }));
  return defineBackend({
    name: 'reference',
    open: () => ({
      schema,
      target,
      records: ({ output }) => [{ records: all.filter(({ id, source }) => output(source, id)) }],
    }),
  });
}
