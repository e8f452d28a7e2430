import { createCompiler, type Plugin, type Target } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { conformance } from './conformance.js';
import { Failures, needsRecheck } from './failures.js';

export interface TargetTests<Output> {
  /** The basic, text and range operators. */
  readonly plugins: readonly Plugin[];
  /** Runs an output on `conformance.records`, and gives the ids that it selects. */
  readonly select: (output: Output) => Iterable<string> | Promise<Iterable<string>>;
  /**
   * The same for `conformance.cohorts.records`. With it, those cases run too, but for the ones that
   * need a kind of node which the target does not list under `writes`.
   */
  readonly selectCohort?: TargetTests<Output>['select'];
  /** The names of the cases that the target must refuse, since it cannot run them exactly. */
  readonly refuses?: readonly string[];
  /** Whether to run the base cases without the mapping too. `true` by default. */
  readonly withoutMapping?: boolean;
}

/** Runs the conformance suite, optimised and not, and rejects with every failure. */
export async function testTarget<Output>(
  target: Target<Output>,
  { plugins, select, selectCohort, refuses = [], withoutMapping = true }: TargetTests<Output>,
): Promise<void> {
  const { base, mapped, extended, mapping, cohorts } = conformance;
  const suites = [
    {
      label: 'mapped',
      schema: schemaFromMapping(mapping),
      cases: [...base, ...mapped, ...extended],
      select,
    },
    { label: 'unmapped', schema: undefined, cases: withoutMapping ? base : [], select },
    {
      label: 'cohorts',
      schema: schemaFromMapping(cohorts.mapping),
      cases: selectCohort ? cohorts.cases : [],
      select: selectCohort ?? select,
    },
  ];
  const failures = new Failures();
  for (const { label, schema, cases, select } of suites) {
    for (const optimize of [true, false]) {
      const compiler = createCompiler({ plugins, target, schema, optimize });
      for (const { name, query, ids } of cases) {
        const title = `${name} (${label}${optimize ? '' : ', not optimised'})`;
        const result = compiler.compile(query);
        if (needsRecheck(result)) continue;
        if (refuses.includes(name)) {
          if (result.ok) failures.add(title, 'expected a refusal, but it was accepted');
        } else if (!result.ok) failures.addRefusal(title, result.diagnostics);
        else await failures.compareIds(title, ids, () => select(result.output));
      }
    }
  }
  failures.throwIfAny();
}
