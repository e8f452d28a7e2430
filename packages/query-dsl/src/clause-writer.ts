import { BASIC_KINDS, pointerOf } from '@harvestql/core';
import type {
  Condition,
  ConditionKind,
  CountNode,
  IdsCondition,
  Leaf,
  Relation,
  Scalar,
  TermsCondition,
  TextCondition,
} from '@harvestql/core';
import type { Clause } from './clause.js';
import { chunks, lowestOf, type EngineLimits, type LimitedContext } from './engine-limits.js';
import {
  keyed,
  nativeClause,
  patternClause,
  rangeClause,
  regexpClause,
  textClause,
} from './leaf-clauses.js';
import { portableLeaf, whyUnportable } from './portable-leaf.js';

const NONE: readonly Condition[] = [];

function beyondClauses({ kind }: Condition): never {
  throw new Error(`Query DSL has no clause for a node of the kind "${kind}".`);
}

/** Writes one condition as clauses. A target fills in what differs in its version. */
export abstract class ClauseWriter {
  /** For the `writes` of a target that uses one. */
  static readonly kinds: readonly ConditionKind[] = [...BASIC_KINDS, 'count'];

  protected abstract readonly dialect: string;
  protected readonly limits: EngineLimits;

  constructor(
    limits: EngineLimits,
    protected readonly context: LimitedContext,
  ) {
    this.limits = context.indexLimits ? lowestOf(limits, context.indexLimits) : limits;
  }

  /** All of the first hold, and none of the second. */
  protected abstract all(required: readonly Condition[], forbidden: readonly Condition[]): Clause;
  protected abstract some(terms: readonly Condition[], minimum: number): Clause;
  protected abstract nested(path: string, term: Condition): Clause;
  protected abstract nothing(): Clause;

  write(node: Condition): Clause {
    switch (node.kind) {
      case 'and':
        return this.and(node.terms);
      case 'or':
        return this.some(node.terms, node.minimum);
      case 'not':
        return this.and([node]);
      case 'nested':
        if (node.relation) return this.children(node.relation, node.term, 1);
        return this.nested(node.path, node.term);
      case 'count':
        return this.count(node);
      case 'constant':
        return node.value ? { match_all: {} } : this.nothing();
      case 'ids':
      case 'exists':
      case 'terms':
      case 'range':
      case 'text':
      case 'pattern':
      case 'native':
        return this.writeLeaf(node);
      case 'named':
      case 'rows':
      case 'compare':
        return beyondClauses(node);
    }
    return beyondClauses(node satisfies never);
  }

  /** Each row scores 1, and the record needs the sum. Half a row less allows for rounding. */
  protected count(node: CountNode<Condition>): Clause {
    const { term, minimum, relation, adds } = node;
    if (relation && !adds) return this.children(relation, term, minimum);
    return { function_score: { min_score: minimum - 0.5, query: this.sum(node) } };
  }

  protected sum({ path, term, relation, adds }: CountNode<Condition>): Clause {
    const query =
      adds && term.kind === 'count'
        ? this.sum(term)
        : { constant_score: { filter: this.write(term) } };
    return relation
      ? { has_child: { type: relation.name, score_mode: 'sum', query } }
      : { nested: { path, score_mode: 'sum', query } };
  }

  /** No `max_children`: it would lose the parents without any child. A maximum is a negation. */
  protected children({ name }: Relation, term: Condition, minimum: number): Clause {
    const query = this.write(term);
    return { has_child: { type: name, ...(minimum > 1 && { min_children: minimum }), query } };
  }

  protected writeAll(nodes: readonly Condition[]): Clause[] {
    return nodes.map((node) => this.write(node));
  }

  /** Negations join the `bool` around them, which saves a level and a clause each. */
  protected and(terms: readonly Condition[]): Clause {
    if (!terms.some((term) => term.kind === 'not')) return this.all(terms, NONE);
    const required: Condition[] = [];
    const forbidden: Condition[] = [];
    for (const term of terms) {
      if (term.kind !== 'not') required.push(term);
      else if (term.term.kind !== 'or' || term.term.minimum > 1) forbidden.push(term.term);
      else for (const inner of term.term.terms) forbidden.push(inner);
    }
    return this.all(required, forbidden);
  }

  private writeLeaf(leaf: Leaf): Clause {
    const portable = portableLeaf(leaf);
    if (portable) return this.write(portable);
    const message = whyUnportable(leaf);
    if (message)
      this.context.report({ code: 'unsupported-by-field', message, pointer: leaf.pointer });
    const { maxIds, maxTermsValues } = this.limits;
    if (leaf.kind === 'ids' && leaf.ids.length > maxIds) {
      const parts = chunks(leaf.ids, maxIds).map((ids) => ({ ...leaf, ids }));
      return this.some(parts, 1);
    }
    if (leaf.kind === 'terms' && leaf.values.length > maxTermsValues) {
      const parts = chunks(leaf.values, maxTermsValues).map((values) => ({ ...leaf, values }));
      return this.some(parts, 1);
    }
    return this.leaf(leaf);
  }

  protected leaf(leaf: Leaf): Clause {
    switch (leaf.kind) {
      case 'ids':
        return this.ids(leaf);
      case 'terms':
        return this.terms(leaf);
      case 'exists':
        return { exists: { field: leaf.field.path } };
      case 'range':
        return rangeClause(leaf);
      case 'text':
        return this.text(leaf);
      case 'pattern': {
        const [clause, sent] = patternClause(leaf);
        this.checkPattern(sent, leaf);
        return clause;
      }
      case 'native':
        return nativeClause(leaf, this.dialect) ?? this.refuseNative(leaf);
    }
  }

  protected ids({ ids }: IdsCondition): Clause {
    return { ids: { values: ids.map((id) => `${id}`) } };
  }

  private terms({ field: { path }, values }: TermsCondition): Clause {
    return values.length === 1
      ? this.term(path, values[0] as Scalar)
      : { terms: keyed(path, values.slice()) };
  }

  protected term(path: string, value: Scalar): Clause {
    return { term: keyed(path, value) };
  }

  protected text(leaf: TextCondition): Clause {
    if (leaf.search.mode === 'word-prefix') this.checkPattern(leaf.text, leaf);
    return textClause(leaf);
  }

  protected regexp(path: string, pattern: string): Clause {
    return regexpClause(path, pattern);
  }

  private checkPattern(pattern: string, { pointer }: Leaf): void {
    const { maxPatternLength } = this.limits;
    if (pattern.length * 3 <= maxPatternLength) return;
    const { length } = new TextEncoder().encode(pattern);
    if (length <= maxPatternLength) return;
    this.exceed('maxPatternLength', `The pattern takes ${length} bytes as it is sent`, pointer);
  }

  private refuseNative({ pointer }: Leaf): Clause {
    const message = `The operator's native clause for "${this.dialect}" is not an object with one key.`;
    this.context.report({ code: 'plugin-failed', message, pointer });
    return {};
  }

  protected exceed(limit: keyof EngineLimits, need: string, pointer: string): void {
    const isOfIndex = this.context.indexLimits?.[limit] === this.limits[limit];
    this.context.report({
      code: 'engine-limit',
      pointer,
      message: `${need}, and an engine takes ${this.limits[limit]} at most.`,
      hint:
        isOfIndex && limit === 'maxPatternLength'
          ? "That is the index's setting max_regex_length."
          : `If your cluster is set to take more, raise the option engineLimits.${limit}.`,
    });
  }

  /** The place of a branch is that of its first test. */
  protected pointerOf(node: Condition | undefined): string {
    return node ? pointerOf(node) : '';
  }
}
