import type { Condition } from '@harvestql/core';
import { conjunctsOf, folding, isConstant } from '@harvestql/core/support';
import { allOfEachOnce } from '../approximation/approximation.js';
import type { Approximator } from '../approximation/approximator.js';
import { exactSearchFor } from './exact-search.js';
import { Questions } from './questions.js';
import { asOneRequest, sizeOf } from './search-size.js';
import { trimToSuperset } from './trim.js';

/** How a query is shared between the engine and the recheck. */
export interface Pushdown {
  /** The search for candidates. */
  readonly candidates: Condition;
  /** The conjuncts of the query that this search only approximates. */
  readonly approximated: readonly Condition[];
  /** What a candidate must still pass: those conjuncts, with answers in the place of questions. */
  readonly residual: readonly Condition[];
  /** The same, for each further query. */
  readonly furtherResiduals: readonly Condition[];
  readonly questions: Questions;
  /** The request, if it is past the engine's limits even without its approximate part. */
  readonly oversized?: Condition;
}

/** Bounds an approximate search even where the engine sets no limit. */
const MAX_APPROXIMATE_SIZE = 2048;

/**
 * Gives the engine as much of a query as it can take. Of `sex = "F" and first dx by day {}`, the
 * first conjunct is pushed down exactly. The second is searched as its superset `dx {}`, and stays
 * as the residual.
 */
export function pushDown(
  query: Condition,
  furtherQueries: readonly Condition[],
  approximator: Approximator,
  askSparingly: boolean,
): Pushdown {
  const conjuncts = conjunctsOf(query);
  const supersetOf = (terms: readonly Condition[]): Condition =>
    allOfEachOnce(terms.map((term) => approximator.approximate(term).superset));

  function attempt(pushed: ReadonlySet<Condition>, questions: Questions): Pushdown {
    const approximated = conjuncts.filter((term) => !pushed.has(term));
    const remainder = questions.extractFrom(folding.allOf(approximated));
    const residual = isConstant(remainder, true) ? [] : conjunctsOf(remainder);
    const furtherResiduals = furtherQueries.map((further) => questions.extractFrom(further));
    const search = searchWithinLimits(supersetOf([...pushed]), supersetOf(approximated), questions);
    return { ...search, approximated, residual, furtherResiduals, questions };
  }

  /** Halves the approximate part until the request fits. */
  function searchWithinLimits(
    exact: Condition,
    approximate: Condition,
    questions: Questions,
  ): Pick<Pushdown, 'candidates' | 'oversized'> {
    const fullSize = Math.min(sizeOf(approximate), MAX_APPROXIMATE_SIZE);
    for (let size = fullSize; ; size = Math.floor(size / 2)) {
      const candidates = allOfEachOnce([exact, trimToSuperset(approximate, size)]);
      const request = asOneRequest(candidates, questions.searches);
      if (approximator.builder.capabilities.fits(request)) return { candidates };
      if (size === 0) return { candidates, oversized: request };
    }
  }

  // Each attempt leaves less to the engine. The last leaves only what nothing else can decide.
  const decidable = new Set(conjuncts.filter((term) => exactSearchFor(term, approximator)));
  let pushdown = attempt(decidable, new Questions(approximator, askSparingly));
  if (pushdown.oversized && !askSparingly) {
    pushdown = attempt(decidable, new Questions(approximator, true));
  }
  return pushdown.oversized ? attempt(new Set(), new Questions(approximator, true)) : pushdown;
}
