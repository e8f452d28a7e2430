import type { Condition, RowSet } from '@harvestql/core';
import { childrenOf, folding, isRowSet } from '@harvestql/core/support';
import { isBranch } from '../approximation/approximation-builder.js';
import { allOfEachOnce, anyOfEachOnce, isExact } from '../approximation/approximation.js';
import type { Approximator } from '../approximation/approximator.js';
import { Answers } from '../residual/answers.js';
import { obstaclesTo } from '../residual/obstacles.js';
import { exactSearchFor } from './exact-search.js';

/**
 * Finds the parts that the engine can decide inside a condition that must be rechecked. Each becomes
 * a question: a search of its own, for which the engine says of each candidate whether it matches.
 *
 * In `note match "x" or first dx by day {}`, the search of the note is question 0. What is left to
 * recheck is `answer 0 or first dx by day {}`, which needs no analyser.
 */
export class Questions {
  readonly searches: Condition[] = [];
  readonly answers = new Answers();

  constructor(
    private readonly approximator: Approximator,
    /** Asks only about what the memory target cannot decide. */
    private readonly askSparingly: boolean,
  ) {}

  /** Replaces those parts with their answers. The node must stand in the record, not in a row. */
  extractFrom(node: Condition): Condition {
    const approximation = this.approximator.approximate(node);
    if (isExact(approximation) && approximation.superset.kind === 'constant') {
      return approximation.superset;
    }
    const question = this.questionFor(node);
    if (question) return this.ask(question);
    if (node.kind === 'not') return folding.negate(this.extractFrom(node.term));
    if (node.kind === 'rows') return { ...node, set: this.extractFromHavings(node.set) };
    if (node.kind === 'and') return this.extractFromTerms(node.terms, allOfEachOnce);
    if (node.kind !== 'or') return node;
    if (node.minimum === 1) return this.extractFromTerms(node.terms, anyOfEachOnce);
    const terms = node.terms.map((term) => this.extractFrom(term));
    return folding.anyOf(terms, node.minimum);
  }

  /** All the terms that the engine decides make one question. */
  private extractFromTerms(
    terms: readonly Condition[],
    join: (terms: readonly Condition[]) => Condition,
  ): Condition {
    const asked: Condition[] = [];
    const others: Condition[] = [];
    for (const term of terms) {
      const question = this.questionFor(term);
      if (question) asked.push(question);
      else others.push(term);
    }
    return join([this.ask(join(asked)), ...others.map((term) => this.extractFrom(term))]);
  }

  /** A `having` starts from the record again. The terms of the sources stand in rows, and stay. */
  private extractFromHavings(set: RowSet<Condition>): RowSet<Condition> {
    const members = set.members.map((member) =>
      isRowSet(member) ? this.extractFromHavings(member) : member,
    );
    return { ...set, members, having: set.having && this.extractFrom(set.having) };
  }

  private questionFor(node: Condition): Condition | undefined {
    const search = exactSearchFor(node, this.approximator);
    return search && (!this.askSparingly || needsEngine(node)) ? search : undefined;
  }

  private ask(search: Condition): Condition {
    if (search.kind === 'constant') return search;
    this.searches.push(search);
    return this.answers.addPlaceholder();
  }
}

/** A branch needs it only if all of its terms do. Of any other, single terms are asked about. */
function needsEngine(node: Condition): boolean {
  return isBranch(node) ? childrenOf(node).every(needsEngine) : obstaclesTo(node).length > 0;
}
