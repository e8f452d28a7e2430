import type { Condition, PreparedQuery } from '@harvestql/core';
import type { Abilities } from './abilities.js';
import { Estimator } from './estimator.js';
import { allOf, conjunctsOf, isConstant } from './logic.js';
import type { RecheckOptions } from './plan.js';
import { Questions } from './questions.js';
import { sizeOf, trim } from './trim.js';

/** Who decides what. */
export interface Division {
  readonly candidates: Condition;
  /** The parts of the query that this search does not settle. */
  readonly unsettled: readonly Condition[];
  readonly estimator: Estimator;
  /** What a candidate must still pass. */
  readonly open: readonly Condition[];
  /** What is left of each further query. */
  readonly others: readonly Condition[];
  readonly questions: Questions;
  /** Set if even the least that the engine must do is past its limits. */
  readonly excess?: Condition;
}

/** Bounds a loosened search even where the engine sets no limit. */
const MOST_NODES = 2048;

/** Gives the engine as much as its limits allow. */
export function divide(
  { condition }: PreparedQuery,
  abilities: Abilities,
  { also = [], askSparingly = false }: RecheckOptions,
): Division {
  const further = also.map((query) => query.condition);
  const estimator = Estimator.for({ kind: 'and', terms: [condition, ...further] }, abilities);
  const parts = conjunctsOf(condition);
  const searchFor = (chosen: readonly Condition[]): Condition =>
    allOf(chosen.map((part) => estimator.of(part).maybe));

  function attempt(settled: ReadonlySet<Condition>, isSparing: boolean): Division {
    const questions = new Questions(isSparing);
    const unsettled = parts.filter((part) => !settled.has(part));
    const [rest, ...others] = [allOf(unsettled), ...further].map((part) =>
      questions.takeFrom(part, estimator),
    ) as [Condition, ...Condition[]];
    const open = isConstant(rest, true) ? [] : conjunctsOf(rest);
    const [exact, loose] = [searchFor([...settled]), searchFor(unsettled)];
    for (let nodes = Math.min(sizeOf(loose), MOST_NODES); ; nodes >>= 1) {
      const candidates = allOf([exact, trim(loose, nodes, true)]);
      const request = together(candidates, questions.asked);
      const division = { candidates, unsettled, estimator, open, others, questions };
      if (abilities.fits(request)) return division;
      if (nodes === 0) return { ...division, excess: request };
    }
  }

  // Each step leaves less to the engine. At last it has only what nothing else can decide.
  const exact = new Set(parts.filter((part) => estimator.decides(part)));
  let division = attempt(exact, askSparingly);
  if (division.excess && !askSparingly) division = attempt(exact, true);
  return division.excess ? attempt(new Set(), true) : division;
}

/** As deep and as large as a request that holds them all. */
export function together(search: Condition, questions: readonly Condition[]): Condition {
  if (questions.length === 0) return search;
  const terms = [search, ...questions].map((term): Condition => ({ kind: 'and', terms: [term] }));
  return { kind: 'or', terms, minimum: 1 };
}
