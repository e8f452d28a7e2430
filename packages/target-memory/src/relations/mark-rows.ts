import { visit } from '@harvestql/core';
import type { Condition, RowSet, RowSource, RowsNode } from '@harvestql/core';
import { isRowSet, rowPathOf, type FieldTest, type RowSetMember } from '@harvestql/core/support';
import type { Row } from './row.js';
import { scanSet } from './scan/scan-set.js';
import type { Scope } from './scope.js';
import type { TestCompiler } from './test-compiler.js';

/** If a condition holds in the current row, adds the rows by which it does to `marked`. */
export type Marker = (current: Row, scope: Scope, marked: Set<Row>) => void;

/** Marks those of `kept` that came from one member of a set, and the rows by which they passed. */
type MemberMarker = (kept: ReadonlySet<Row>, current: Row, scope: Scope, marked: Set<Row>) => void;

const MARK_NOTHING: Marker = () => undefined;

/**
 * For `dx as d {} having rx { day > d.day }`, it marks each `dx` that has a later `rx`, and each of
 * those `rx`. A test stops at the first row that decides it, and a marker goes on through all.
 */
export function markerOf(node: Condition, rowPath: string, compiler: TestCompiler): Marker {
  const holds = compiler.compile(node, rowPath);
  const mark = markerOfParts(node, rowPath, compiler);
  return (current, scope, marked) => {
    if (holds(current, scope)) mark(current, scope, marked);
  };
}

/** All the rows that a set keeps. `node` is the one that the set stands in. */
export function rowCollector(
  set: RowSet<Condition>,
  node: RowsNode<Condition>,
  compiler: TestCompiler,
): (current: Row, scope: Scope) => Set<Row> {
  const scan = scanSet(set, node, compiler);
  return (current, scope) => {
    const rows = new Set<Row>();
    scan(current, scope, (row) => {
      rows.add(row);
      return false;
    });
    return rows;
  };
}

function markerOfParts(node: Condition, rowPath: string, compiler: TestCompiler): Marker {
  function ofTerms({ terms }: { readonly terms: readonly Condition[] }): Marker {
    const markers = terms.map((term) => markerOf(term, rowPath, compiler));
    return (current, scope, marked) => markers.forEach((mark) => mark(current, scope, marked));
  }
  function ofRows({ path, term }: RowSource<Condition>): Marker {
    const passes = compiler.compile(term, path);
    const markInside = markerOf(term, path, compiler);
    return (current, scope, marked) => {
      for (const row of current.rowsOf(path)) {
        if (!passes(row, scope)) continue;
        marked.add(row);
        markInside(row, scope, marked);
      }
    };
  }
  /** A lone test of a declared list stands outside its rows. */
  function ofFieldTest(term: FieldTest): Marker {
    const path = rowPathOf(term.field);
    return path.length > rowPath.length ? ofRows({ path, term }) : MARK_NOTHING;
  }
  return visit<Condition, Marker>(node, {
    and: ofTerms,
    or: ofTerms,
    nested: ofRows,
    count: ofRows,
    named({ name, path, term }) {
      const markInside = markerOf(term, path, compiler);
      return (_current, scope, marked) => markInside(scope.rowNamed(name), scope, marked);
    },
    rows(rows) {
      const keptBySet = rowCollector(rows.set, rows, compiler);
      const markKept = memberMarker(rows.set, rows, compiler);
      return (current, scope, marked) =>
        markKept(keptBySet(current, scope), current, scope, marked);
    },
    not: ({ term }) =>
      term.kind === 'not' ? markerOf(term.term, rowPath, compiler) : MARK_NOTHING,
    constant: () => MARK_NOTHING,
    ids: () => MARK_NOTHING,
    compare: () => MARK_NOTHING,
    exists: ofFieldTest,
    terms: ofFieldTest,
    range: ofFieldTest,
    text: ofFieldTest,
    pattern: ofFieldTest,
    native: ofFieldTest,
  });
}

function memberMarker(
  member: RowSetMember<Condition>,
  node: RowsNode<Condition>,
  compiler: TestCompiler,
): MemberMarker {
  const set = isRowSet(member) ? member : { members: [member] };
  const keptByMember = rowCollector(set, node, compiler);
  const innerMembers = isRowSet(member) ? member.members : [];
  const innerMarkers = innerMembers.map((inner) => memberMarker(inner, node, compiler));
  const markReasons = reasonMarker(member, compiler);
  return (kept, current, scope, marked) => {
    const rows = new Set([...keptByMember(current, scope)].filter((row) => kept.has(row)));
    for (const markInner of innerMarkers) markInner(rows, current, scope, marked);
    for (const row of rows) {
      marked.add(row);
      scope.bind(member.name, row);
      markReasons(row, scope, marked);
    }
  };
}

/** Marks the rows by which a member's row passes its params, or its `having`. */
function reasonMarker(member: RowSetMember<Condition>, compiler: TestCompiler): Marker {
  if (!isRowSet(member)) return markerOf(member.term, member.path, compiler);
  if (!member.having) return MARK_NOTHING;
  const markHaving = markerOf(member.having, '', compiler);
  return (_row, scope, marked) => markHaving(scope.record, scope, marked);
}
