import { pointerOf, type Condition, type Diagnostic, type PreparedQuery } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import { meansUnsupported } from './capabilities.js';
import type { Recheck } from './plan.js';
import { NO_FIELD } from './residual/answers.js';

/** A recheck as plain JSON. */
export interface RecheckSummary<Output = unknown> {
  /** The paths that are fetched from each candidate, or `true` for all of it. */
  readonly fields: readonly string[] | true;
  readonly parts: readonly RecheckedPart[];
  /** The searches that the engine answers for each candidate. */
  readonly questions: readonly Output[];
}

export interface RecheckedPart extends Pick<Diagnostic, 'pointer' | 'line' | 'column'> {
  readonly reason: string;
  /** With each field as its path. For reading: its layout may change. */
  readonly condition: unknown;
}

const TOO_LARGE = "With this part, the search would be past the engine's limits.";

/** Says what is fetched, and where each rechecked part stands in the query and why it is rechecked. */
export function describeRecheck<Output>(
  { fields, conditions, questions }: Recheck<Output>,
  prepared: PreparedQuery<Output>,
): RecheckSummary<Output> {
  return { fields, parts: conditions.map((part) => describePart(part, prepared)), questions };
}

function describePart(part: Condition, prepared: PreparedQuery): RecheckedPart {
  const { pointer = '', line, column, message = TOO_LARGE } = whyRechecked(part, prepared) ?? {};
  const condition: unknown = JSON.parse(JSON.stringify(part, abbreviate));
  return { pointer, ...(line && { line, column }), reason: message, condition };
}

function whyRechecked(part: Condition, prepared: PreparedQuery): Diagnostic | undefined {
  const { diagnostics } = prepared.emitWith(prepared.target, part);
  // The target refuses the placeholder of an answer too, which has no place in the query.
  const refusal = diagnostics.find(({ code, pointer }) => meansUnsupported(code) && pointer !== '');
  return (
    refusal ?? prepared.locate([{ code: '', message: TOO_LARGE, pointer: pointerOf(part) }])[0]
  );
}

/** Writes a field as its path, and a placeholder as the number of its question. */
function abbreviate(_key: string, value: unknown): unknown {
  if (!isObject(value)) return value;
  if (value.field === NO_FIELD && isObject(value.clauses)) {
    return { kind: 'answer', question: value.clauses.question };
  }
  const isField = typeof value.path === 'string' && Array.isArray(value.rows);
  return isField ? value.path : value;
}
