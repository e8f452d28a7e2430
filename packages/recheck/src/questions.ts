import type { Condition, Field } from '@harvestql/core';
import { isExact } from './estimate.js';
import type { Estimator } from './estimator.js';
import { allOf, anyOf, childrenOf, negate } from './logic.js';
import { obstaclesTo } from './obstacles.js';
import type { Rows } from './row-sources.js';

/** Stands where an answer is read, which needs no field. */
export const NO_FIELD: Field = { path: '', type: 'unknown', rows: [] };

/** Takes the parts that the engine decides out of conditions, and puts its answers in their place. */
export class Questions {
  readonly asked: Condition[] = [];
  /** Those for the record that is being rechecked. */
  answers: readonly boolean[] = [];

  constructor(private readonly isSparing: boolean) {}

  /** The node must stand in the record, and not in a row. */
  takeFrom(node: Condition, estimator: Estimator): Condition {
    const estimate = estimator.of(node);
    if (isExact(estimate) && estimate.maybe.kind === 'constant') return estimate.maybe;
    if (this.isAsked(node, estimator)) return this.ask(estimate.maybe);
    const inner = (part: Condition): Condition => this.takeFrom(part, estimator);
    if (node.kind === 'not') return negate(inner(node.term));
    if (node.kind === 'rows') return { ...node, set: inHavings(node.set, inner) };
    if (node.kind !== 'and' && node.kind !== 'or') return node;
    if (node.kind === 'or' && node.minimum > 1) return anyOf(node.terms.map(inner), node.minimum);
    const join = node.kind === 'and' ? allOf : anyOf;
    const together = new Set(node.terms.filter((term) => this.isAsked(term, estimator)));
    const search = join([...together].map((term) => estimator.of(term).maybe));
    return join([this.ask(search), ...node.terms.filter((t) => !together.has(t)).map(inner)]);
  }

  private isAsked(node: Condition, estimator: Estimator): boolean {
    return estimator.decides(node) && (!this.isSparing || needsEngine(node));
  }

  private ask(search: Condition): Condition {
    if (search.kind === 'constant') return search;
    const at = this.asked.push(search) - 1;
    const clauses = { question: at, memory: () => this.answers[at] === true };
    return { kind: 'native', pointer: '', field: NO_FIELD, clauses };
  }
}

/** Whether each part of it that stands in the record has a test that only an engine can run. */
function needsEngine(node: Condition): boolean {
  const isBranch = node.kind === 'and' || node.kind === 'or' || node.kind === 'not';
  return isBranch ? childrenOf(node).every(needsEngine) : obstaclesTo(node).length > 0;
}

function inHavings(set: Rows, change: (having: Condition) => Condition): Rows {
  const members = set.members.map((each) => ('members' in each ? inHavings(each, change) : each));
  return { ...set, members, having: set.having && change(set.having) };
}
