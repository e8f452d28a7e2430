import { visit } from '@harvestql/core';
import type { Condition, Leaf, NamedNode } from '@harvestql/core';
import { constantOf, isConstant } from '@harvestql/core/support';
import type { ApproximationBuilder, Branch } from './approximation-builder.js';
import { exact, supersetOnly, UNKNOWN, type Approximation } from './approximation.js';
import type { Approximator } from './approximator.js';
import { approximateComparison, type IntervalOf } from './comparisons.js';
import { isRecord, RECORD, type RowContext } from './row-context.js';
import { approximateRowCount } from './row-counts.js';

/** Further knowledge, which makes some approximations closer than those of `base`. */
export interface Refinement {
  readonly base: Approximator;
  affects(node: Condition): boolean;
  readonly intervalOf?: IntervalOf;
  readonly casesOf?: Approximator['casesOf'];
}

/** Approximates a condition from its leaves up, each node once for each context. */
export class ConditionApproximator implements Approximator {
  readonly casesOf: Approximator['casesOf'];
  private readonly cache = new Map<Condition, Map<string, Approximation>>();

  constructor(
    readonly builder: ApproximationBuilder,
    private readonly refinement?: Refinement,
  ) {
    this.casesOf = refinement?.casesOf ?? (() => undefined);
  }

  approximate(node: Condition, context = RECORD): Approximation {
    const { refinement, builder } = this;
    if (refinement && !refinement.affects(node)) return refinement.base.approximate(node, context);
    const byContext = this.cache.get(node) ?? new Map<string, Approximation>();
    const key = `${context.isPooled} ${context.path}`;
    const result = byContext.get(key) ?? builder.writable(this.compute(node, context));
    this.cache.set(node, byContext.set(key, result));
    return result;
  }

  private compute(node: Condition, context: RowContext): Approximation {
    const { builder } = this;
    const branch = (own: Branch): Approximation =>
      builder.branch(own, (term) => this.approximate(term, context));
    const atLeastRows = (minimum: number, path: string, term: Condition): Approximation =>
      builder.atLeastRows(minimum, path, this.approximate(term, builder.contextOf(path)), context);
    // If the row has a value, so has its pool. But a value of the pool may be another row's.
    const inContext = (test: Approximation): Approximation =>
      context.isPooled ? supersetOnly(test.superset) : test;
    const fieldTest = (leaf: Leaf): Approximation => inContext(exact(leaf));
    const isWrittenAsIs = (relation: Condition): boolean =>
      !context.isPooled && builder.capabilities.canWrite(relation);

    return visit<Condition, Approximation>(node, {
      and: branch,
      or: branch,
      not: branch,
      constant: ({ value }) => exact(constantOf(value)),
      nested: ({ path, term }) => atLeastRows(1, path, term),
      count: ({ minimum, path, term }) => atLeastRows(minimum, path, term),
      named: (named) => this.approximateNamed(named, context),
      rows: (rows) =>
        isWrittenAsIs(rows) ? exact(rows) : approximateRowCount(rows, context, this),
      compare: (compare) =>
        isWrittenAsIs(compare)
          ? exact(compare)
          : inContext(approximateComparison(compare, this.refinement?.intervalOf)),
      ids: exact,
      exists: fieldTest,
      terms: fieldTest,
      range: fieldTest,
      pattern: fieldTest,
      // An expression or a native clause may hold a negation, which a neighbour's value could fail.
      text: (leaf) =>
        context.isPooled && leaf.search.mode === 'expression'
          ? this.approximate(leaf.search.expansion, context)
          : fieldTest(leaf),
      native: (leaf) => (context.isPooled ? UNKNOWN : exact(leaf)),
    });
  }

  /** If the named row passes, then some row of its path does. Only the record can ask for that. */
  private approximateNamed(
    { path, term }: NamedNode<Condition>,
    context: RowContext,
  ): Approximation {
    if (!isRecord(context)) return UNKNOWN;
    const row = this.approximate(term, this.builder.contextOf(path));
    if (isConstant(row.superset, true)) return UNKNOWN;
    return supersetOnly(this.builder.atLeastRows(1, path, row, context).superset);
  }
}
