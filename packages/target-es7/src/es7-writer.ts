import type { Condition, CountNode, Leaf, NativeCondition, Relation } from '@harvestql/core';
import { ClauseWriter, type Clause } from '@harvestql/query-dsl';
import { clauseWeight, needsRowFilter } from './clause-weight.js';
import { nativeSize } from './native-size.js';
import { GUARD_WEIGHT, unindexedGuard } from './unindexed-guard.js';

/** Writes in filter context, and keeps count of what the engines limit. */
export class Es7Writer extends ClauseWriter {
  protected readonly dialect = 'es7';
  private clauses = 0;
  private bools = 0;
  private levels = 0;
  private isTooDeep = false;

  writeQuery(condition: Condition): Clause {
    const query = this.and(condition.kind === 'and' ? condition.terms : [condition]);
    if (this.clauses > this.limits.maxClauses) {
      this.exceed('maxClauses', `The query needs ${this.clauses} clauses`, '');
    }
    return query;
  }

  protected all(required: readonly Condition[], forbidden: readonly Condition[]): Clause {
    this.descend(1, required[0] ?? forbidden[0]);
    const filter = this.writeAll(required);
    const must_not = forbidden.length > 0 ? this.writeAll(forbidden) : undefined;
    this.ascend(1);
    if (!must_not) return { bool: { filter } };
    if (filter.length > 0) return { bool: { filter, must_not } };
    // The engine adds a match_all.
    this.clauses++;
    return { bool: { must_not } };
  }

  protected some(terms: readonly Condition[], minimum: number): Clause {
    this.descend(1, terms[0]);
    const should = this.writeAll(terms);
    this.ascend(1);
    return { bool: { should, minimum_should_match: minimum } };
  }

  protected nested(path: string, term: Condition): Clause {
    if (needsRowFilter(term)) this.clauses++;
    this.descend(0, term);
    const query = this.write(term);
    this.ascend(0);
    return { nested: { path, query } };
  }

  protected override count(node: CountNode<Condition>): Clause {
    if (node.relation && !node.adds) return super.count(node);
    // It takes two levels around its sums: function_score and constant_score.
    const levels = [0, 0] as const;
    this.clauses++;
    for (const bools of levels) this.descend(bools, node.term);
    const clause = super.count(node);
    for (const bools of levels) this.ascend(bools);
    return clause;
  }

  protected override sum(node: CountNode<Condition>): Clause {
    this.descend(0, node.term);
    const clause = super.sum(node);
    this.ascend(0);
    return clause;
  }

  protected override children(relation: Relation, term: Condition, minimum: number): Clause {
    // The engine adds a clause for the children's name.
    this.clauses++;
    this.descend(0, term);
    const clause = super.children(relation, term, minimum);
    this.ascend(0);
    return clause;
  }

  protected nothing(): Clause {
    return { match_none: {} };
  }

  protected override leaf(leaf: Leaf): Clause {
    this.clauses += clauseWeight(leaf);
    if (leaf.kind === 'native') this.checkDepth(leaf);
    const guard = unindexedGuard(leaf);
    if (!guard) return super.leaf(leaf);
    this.clauses += GUARD_WEIGHT;
    this.descend(1, leaf);
    this.descend(1, leaf);
    this.ascend(1);
    this.ascend(1);
    return { bool: { should: [super.leaf(leaf), guard], minimum_should_match: 1 } };
  }

  private checkDepth(leaf: NativeCondition): void {
    const { levels, bools } = nativeSize(leaf.clauses.es7);
    const steps = Array.from({ length: levels }, (_, level) => (level < bools ? 1 : 0));
    for (const step of steps) this.descend(step, leaf);
    for (const step of steps) this.ascend(step);
  }

  private descend(bools: 0 | 1, first: Condition | undefined): void {
    const { maxBoolDepth, maxQueryDepth } = this.limits;
    this.bools += bools;
    this.levels++;
    // A leaf stands one level further down.
    if (this.isTooDeep || (this.bools <= maxBoolDepth && this.levels < maxQueryDepth)) return;
    this.isTooDeep = true;
    const [limit, need] =
      this.bools > maxBoolDepth
        ? (['maxBoolDepth', `${this.bools} levels of bool`] as const)
        : (['maxQueryDepth', `${this.levels + 1} levels of clauses`] as const);
    this.exceed(limit, `Here the query reaches a depth of ${need}`, this.pointerOf(first));
  }

  private ascend(bools: 0 | 1): void {
    this.bools -= bools;
    this.levels--;
  }
}
