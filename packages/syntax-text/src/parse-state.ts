import type { HookContext, OperatorMetadata, Problem, Report, Span } from '@harvestql/core';
import { Budget } from './budget.js';
import { Scope } from './scope.js';
import type { Spans } from './spans.js';
import type { Token } from './token.js';
import { Tokens } from './tokens.js';

export interface ParseOptions {
  readonly context: HookContext;
  readonly defaultFields: readonly string[];
  readonly withSql: boolean;
  readonly spans?: Spans;
}

/** A spelling from SQL that the parser met. */
export interface Habit {
  readonly span: Span;
  /** What to say where the text is valid with another meaning. */
  readonly warning?: Omit<Problem, 'code'>;
  /** Set if it has no one meaning. */
  readonly refusal?: Problem;
}

/** What the parts of the parser share, for one pass over one text. */
export class ParseState {
  readonly tokens: Tokens;
  readonly budget: Budget;
  readonly scope: Scope;
  readonly spans: Spans | undefined;
  readonly defaultFields: readonly string[];
  readonly warnings: Report[] = [];
  readonly habits: Habit[] = [];
  /** Whether the text may be a stored query of 0.1, whose meaning must not change. */
  mayBeStored = true;
  private readonly operators: HookContext['operators'];

  constructor(source: string, { context, defaultFields, withSql, spans }: ParseOptions) {
    this.tokens = new Tokens(source, withSql);
    this.budget = new Budget(context.limits);
    this.scope = new Scope(context);
    this.spans = spans;
    this.defaultFields = defaultFields;
    this.operators = context.operators;
  }

  /** Whether words that make no test are a search here. */
  get searches(): boolean {
    return this.defaultFields.length > 0 && !this.scope.braces;
  }

  operator({ kind, text }: Pick<Token, 'kind' | 'text'>): OperatorMetadata | undefined {
    const name = kind === 'word' ? text.toLowerCase().replace(/^-/, '') : undefined;
    return this.operators.find((operator) => operator.name === name);
  }

  warn(code: string, { start, end }: Span, message: string, hint?: string): void {
    this.warnings.push({ severity: 'warning', code, message, hint, span: { start, end } });
  }

  /** Records that a node stands from `first` to here. */
  node<Node extends object>(node: Node, first: Span, members?: Places, keys?: Places): Node {
    this.spans?.set(node, this.tokens.spanFrom(first), members, keys);
    return node;
  }
}

export type Places = Record<string, Span | undefined>;
