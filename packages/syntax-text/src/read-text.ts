import type { HookContext, Locator, Report } from '@harvestql/core';
import { ParseState, type ParseOptions } from './parse-state.js';
import { QueryParser } from './query-parser.js';
import { Spans } from './spans.js';
import { STATEMENT, wholeStatement } from './hints/statement.js';
import { SyntaxFailure } from './token.js';

export interface Reading {
  /** Absent after a syntax error. */
  readonly query: object | undefined;
  readonly reports: readonly Report[];
  readonly locate: Locator;
}

interface Pass extends Reading {
  readonly state: ParseState;
  readonly failure?: Report;
}

const MAY_HOLD_SQL =
  /[;'≠≥≤]|<>|&&|\|\||\b(?:is|null|between|i?like|select|where)\b|\bin\b\s*[(/]/i;

/**
 * SQL's spellings overlap with valid text: `1;` is a code, and `a is null` three search words. So
 * they are read in a second pass, which counts only if the text cannot be a stored query.
 */
export function readText(
  text: string,
  context: HookContext,
  defaultFields: readonly string[],
): Reading {
  const plain = pass(text, { context, defaultFields, withSql: false });
  if (plain.failure?.code === 'input-limit' || !MAY_HOLD_SQL.test(text)) return plain;
  const sql = pass(text, { context, defaultFields, withSql: true });
  const { habits } = sql.state;
  if (plain.query && (plain.state.mayBeStored || !sql.query)) {
    const warnings = habits.flatMap(({ span, warning }): Report[] =>
      warning ? [{ ...warning, severity: 'warning', code: 'read-as-text', span }] : [],
    );
    return { ...plain, reports: [...plain.reports, ...warnings] };
  }
  if (!sql.query && STATEMENT.test(text)) return { ...plain, reports: [wholeStatement(text)] };
  if (placeOf(plain.failure) > placeOf(sql.failure) && !sql.query) return plain;
  const refusals = habits.flatMap(({ span, refusal }) => (refusal ? [{ ...refusal, span }] : []));
  return { ...sql, reports: [...sql.reports, ...refusals] };
}

function pass(text: string, options: ParseOptions): Pass {
  const state = new ParseState(text, options);
  const locate = Spans.lazyLocator((spans) =>
    new QueryParser(new ParseState(text, { ...options, spans })).parseQuery(),
  );
  try {
    return { state, query: new QueryParser(state).parseQuery(), reports: state.warnings, locate };
  } catch (thrown) {
    if (!(thrown instanceof SyntaxFailure)) throw thrown;
    const isLimit = thrown.report.code === 'input-limit';
    const failure = ((isLimit ? undefined : state.tokens.nearFault()) ?? thrown).report;
    return { state, query: undefined, reports: [...state.warnings, failure], failure, locate };
  }
}

function placeOf(failure: Report | undefined): number {
  return failure?.span?.start ?? 0;
}
