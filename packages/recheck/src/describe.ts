import { pointerOf, type Condition, type Diagnostic, type PreparedQuery } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import { LACKS } from './abilities.js';
import type { Recheck } from './plan.js';
import { NO_FIELD } from './questions.js';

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

export function describeRecheck<Output>(
  { fields, conditions, questions }: Recheck<Output>,
  prepared: PreparedQuery<Output>,
): RecheckSummary<Output> {
  function describe(part: Condition): RecheckedPart {
    // An answer has no place in the query.
    const lack = prepared
      .emitWith(prepared.target, part)
      .diagnostics.find(({ code, pointer }) => LACKS.includes(code) && pointer !== '');
    const [place] = lack
      ? [lack]
      : prepared.locate([{ code: '', message: TOO_LARGE, pointer: pointerOf(part) }]);
    const { pointer = '', line, column, message: reason = TOO_LARGE } = place ?? {};
    const condition: unknown = JSON.parse(JSON.stringify(part, simplify));
    return { pointer, ...(line && { line, column }), reason, condition };
  }
  return { fields, parts: conditions.map(describe), questions };
}

function simplify(_key: string, value: unknown): unknown {
  if (!isObject(value)) return value;
  if (value.field === NO_FIELD && isObject(value.clauses)) {
    return { kind: 'answer', question: value.clauses.question };
  }
  return 'rows' in value && 'path' in value ? value.path : value;
}
