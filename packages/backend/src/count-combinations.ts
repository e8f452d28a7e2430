import { InputError } from '@harvestql/core';
import { allOf } from '@harvestql/core/support';
import type { Combination, Prepared } from '@harvestql/reports';
import type { Plan } from './backend.js';
import { brokenContract, checkCount } from './check-replies.js';
import type { Run } from './run.js';
import { Selection } from './selection.js';

type Counts = (number | undefined)[];

/**
 * Leaves to the backend the combinations that need no recheck: all in one call if it can, or else one
 * count for each. The others get no count here, and the report finds theirs in one pass.
 */
export async function countCombinations(
  run: Run,
  base: Prepared,
  parts: readonly Prepared[],
  combinations: readonly Combination[],
): Promise<Counts> {
  const { backend } = run;
  const counts = await countTogether(run, base, parts, combinations);
  if (counts) return counts;
  const isPassBetter = mayRecheck(run) && (backend.countCombinations || !backend.count);
  return isPassBetter ? [] : countOneByOne(run, base, parts, combinations);
}

async function countTogether(
  run: Run,
  base: Prepared,
  parts: readonly Prepared[],
  combinations: readonly Combination[],
): Promise<Counts | undefined> {
  if (!run.backend.countCombinations) return undefined;
  const basePlan = exactSelection(run, base)?.plan;
  const partPlans = parts.map((part) => exactSelection(run, part)?.plan);
  const exact = combinations.filter((places) => places.every((place) => partPlans[place]));
  if (!basePlan || exact.length === 0) return undefined;

  const used = [...partPlans.keys()].filter((place) => partPlans[place]);
  const counts = await run.backend.countCombinations(
    basePlan,
    used.map((place) => partPlans[place] as Plan),
    exact.map((places) => places.map((place) => used.indexOf(place))),
  );
  if (!counts) return undefined;
  if (counts.length !== exact.length) throw brokenContract(run, 'gave too few or too many counts');
  const countOf = new Map(exact.map((places, at) => [places, checkCount(run, counts[at])]));
  return combinations.map((places) => countOf.get(places));
}

async function countOneByOne(
  run: Run,
  base: Prepared,
  parts: readonly Prepared[],
  combinations: readonly Combination[],
): Promise<Counts> {
  const countOf = new Map<string, number | undefined>();
  for (const places of combinations) {
    if (countOf.has(places.join())) continue;
    const queries = [base, ...places.map((place) => parts[place] as Prepared)];
    const condition = allOf(queries.map((query) => query.condition));
    countOf.set(places.join(), await exactSelection(run, { ...base, condition })?.count());
  }
  return combinations.map((places) => countOf.get(places.join()));
}

function exactSelection(run: Run, query: Prepared): Selection | undefined {
  try {
    const selection = new Selection(run, query);
    return selection.plan.recheck ? undefined : selection;
  } catch (thrown) {
    // A pass may do what the backend cannot, and if not, it gives the reason.
    if (thrown instanceof InputError && mayRecheck(run)) return undefined;
    throw thrown;
  }
}

function mayRecheck({ backend }: Run): boolean {
  return backend.abilities?.recheck ?? true;
}
