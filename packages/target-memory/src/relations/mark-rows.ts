import { visit, type Condition, type Leaf } from '@harvestql/core';
import type { RowSet, RowSource, RowsNode } from '@harvestql/core';
import type { RelatedTests } from './related-test.js';
import { setFinder } from './row-sets.js';
import type { Row, Scope } from './row.js';

/** If a condition holds in the row, adds the rows by which it does. */
export type Marker = (row: Row, scope: Scope, found: Set<Row>) => void;

type Node = RowsNode<Condition>;
type Member = RowSet<Condition> | RowSource<Condition>;

const NONE: Marker = () => undefined;

export function markerOf(node: Condition, path: string, tests: RelatedTests): Marker {
  const holds = tests.compile(node, path);
  const each = ({ terms }: { terms: readonly Condition[] }): Marker => {
    const markers = terms.map((term) => markerOf(term, path, tests));
    return (row, scope, found) => markers.forEach((mark) => mark(row, scope, found));
  };
  const rowsOf = (source: { path: string; term: Condition }): Marker => {
    const passes = tests.compile(source.term, source.path);
    const mark = markerOf(source.term, source.path, tests);
    return (row, scope, found) => {
      for (const inner of row.rowsOf(source.path)) {
        if (passes(inner, scope)) mark(inner, scope, found.add(inner));
      }
    };
  };
  // A lone test of a declared list stands outside its rows.
  const leaf = (term: Extract<Leaf, { field: unknown }>): Marker => {
    const own = term.field.rows.at(-1) ?? '';
    return own.length > path.length ? rowsOf({ path: own, term }) : NONE;
  };
  const mark = visit<Condition, Marker>(node, {
    and: each,
    or: each,
    nested: rowsOf,
    count: rowsOf,
    named({ name, path: own, term }) {
      const inNamed = markerOf(term, own, tests);
      return (_row, scope, found) => inNamed(scope.named.get(name) as Row, scope, found);
    },
    rows(rows) {
      const [kept, markKept] = [keptBy(rows.set, rows, tests), memberMarker(rows.set, rows, tests)];
      return (row, scope, found) => markKept(kept(row, scope), row, scope, found);
    },
    not: ({ term }) => (term.kind === 'not' ? markerOf(term.term, path, tests) : NONE),
    constant: () => NONE,
    ids: () => NONE,
    compare: () => NONE,
    exists: leaf,
    terms: leaf,
    range: leaf,
    text: leaf,
    pattern: leaf,
    native: leaf,
  });
  return (row, scope, found) => {
    if (holds(row, scope)) mark(row, scope, found);
  };
}

export function keptBy(
  set: RowSet<Condition>,
  node: Node,
  tests: RelatedTests,
): (row: Row, scope: Scope) => Set<Row> {
  const find = setFinder(set, [], undefined, node, tests);
  return (row, scope) => {
    const kept = new Set<Row>();
    find(row, scope, (each) => !kept.add(each));
    return kept;
  };
}

/** Of the rows that a set keeps, marks those that came by this member, and what they rest on. */
function memberMarker(
  member: Member,
  node: Node,
  tests: RelatedTests,
): (kept: ReadonlySet<Row>, current: Row, scope: Scope, found: Set<Row>) => void {
  const isSet = 'members' in member;
  const own = keptBy(isSet ? member : { members: [member] }, node, tests);
  const inner = isSet ? member.members.map((each) => memberMarker(each, node, tests)) : [];
  const mark = isSet
    ? member.having && markerOf(member.having, '', tests)
    : markerOf(member.term, member.path, tests);
  return (kept, current, scope, found) => {
    const rows = new Set([...own(current, scope)].filter((row) => kept.has(row)));
    for (const markInner of inner) markInner(rows, current, scope, found);
    for (const row of rows) {
      if (member.name !== undefined) scope.named.set(member.name, row);
      found.add(row);
      mark?.(isSet ? scope.record : row, scope, found);
    }
  };
}
