import type { Condition, RowSet, RowSource } from '@harvestql/core';
import { ALWAYS, childrenOf, conjunctsOf, isRowSet, NEVER } from '@harvestql/core/support';
import { isBranch } from './approximation-builder.js';
import { exact, intersection, isExact, supersetOnly, UNKNOWN } from './approximation.js';
import type { Approximation } from './approximation.js';
import type { Approximator } from './approximator.js';
import { isRecord, type RowContext } from './row-context.js';

/** One way for a row to be in a set. */
export interface Alternative {
  readonly path: string;
  /** What the row itself must satisfy. */
  readonly rowTest: Approximation;
  /** What its record must satisfy, for each term of a `having` that looks beyond the row. */
  readonly recordTests: readonly Approximation[];
}

/**
 * Takes a row set apart. A row is in the set exactly if it passes one of the alternatives.
 *
 * `union(dx { code = "a" }, rx {}) as e having (e.n > 1 and sex = "F")` has two:
 *
 *     path   rowTest                recordTests
 *     dx     code = "a" and n > 1   sex = "F"
 *     rx     n > 1                  sex = "F"
 */
export function alternativesOf(
  set: RowSet<Condition>,
  context: RowContext,
  approximator: Approximator,
): Alternative[] {
  const cases = approximator.casesOf(set);
  if (!cases) return alternativesOfOneCase(set, context, approximator);
  return cases.flatMap((rowCase) =>
    alternativesOfOneCase(set, context, rowCase.approximator).map((alternative) => ({
      ...alternative,
      rowTest: intersection([alternative.rowTest, rowCase.includes(alternative.path)]),
    })),
  );
}

function alternativesOfOneCase(
  set: RowSet<Condition>,
  context: RowContext,
  approximator: Approximator,
): Alternative[] {
  return set.members
    .flatMap((member) =>
      isRowSet(member)
        ? alternativesOf(member, context, approximator)
        : [alternativeOfSource(member, approximator)],
    )
    .map((alternative) => (set.order ? withOrder(alternative) : alternative))
    .map((alternative) => withHaving(alternative, set, context, approximator));
}

function alternativeOfSource(
  { path, term, within }: RowSource<Condition>,
  approximator: Approximator,
): Alternative {
  const rowTest = approximator.approximate(term, approximator.builder.contextOf(path));
  // The rows below a named row are only some of those that a search finds at this path.
  return { path, rowTest: within ? supersetOnly(rowTest.superset) : rowTest, recordTests: [] };
}

/** Any row that passes may be the first, but none is sure to be. */
function withOrder(alternative: Alternative): Alternative {
  return { ...alternative, rowTest: supersetOnly(alternative.rowTest.superset) };
}

/** Makes each term of the set's `having` a test of the row, or else of the record. */
function withHaving(
  alternative: Alternative,
  { name, having = ALWAYS }: RowSet<Condition>,
  context: RowContext,
  approximator: Approximator,
): Alternative {
  const { path } = alternative;
  const rowTests = [alternative.rowTest];
  const recordTests = [...alternative.recordTests];
  for (const term of conjunctsOf(having)) {
    const ofRow = asTestOfRow(term, name, path, approximator);
    if (isExact(ofRow) || testsOnlyRow(term, name)) {
      rowTests.push(ofRow);
      continue;
    }
    // From inside a nested row, a search cannot reach the record.
    const ofRecord = isRecord(context) ? approximator.approximate(term) : UNKNOWN;
    recordTests.push(ofRecord);
    // The row's part can still rule rows out. The record's subset suffices, whatever the row is.
    if (!isExact(ofRecord)) rowTests.push({ superset: ofRow.superset, subset: ALWAYS });
  }
  return { path, rowTest: intersection(rowTests), recordTests };
}

/** What a term of a `having` asks of the named row, if that lies at the path. */
function asTestOfRow(
  node: Condition,
  name: string | undefined,
  path: string,
  approximator: Approximator,
): Approximation {
  const { builder } = approximator;
  if (isBranch(node)) {
    return builder.branch(node, (term) => asTestOfRow(term, name, path, approximator));
  }
  if (node.kind === 'constant') return approximator.approximate(node);
  if (node.kind !== 'named' || node.name !== name) return UNKNOWN;
  if (node.path !== path) return exact(NEVER);
  return approximator.approximate(node.term, builder.contextOf(path));
}

function testsOnlyRow(node: Condition, name: string | undefined): boolean {
  if (isBranch(node)) return childrenOf(node).every((term) => testsOnlyRow(term, name));
  return node.kind === 'named' && node.name === name;
}
