import { BASIC_KINDS, defineTarget, type Condition, type Target } from '@harvestql/core';
import { keptBy, markerOf, type Marker } from './mark-rows.js';
import { relatedTests, type RelatedTests } from './related-test.js';
import { Scope, type Row } from './row.js';

/** `record.rowsOf(path)` gives the same objects as `found` holds. */
export type RowFinder = (source: unknown, id: string) => { record: Row; found: ReadonlySet<Row> };

/** For a node of the kind `rows` that holds: the rows that its set keeps. */
export function keptRows(maxWork?: number): Target<RowFinder> {
  return finding(maxWork, (node, tests) => {
    if (node.kind !== 'rows') throw new Error('it takes a node of the kind "rows".');
    const [holds, kept] = [tests.compile(node, ''), keptBy(node.set, node, tests)];
    return (record, scope, found) => {
      if (holds(record, scope)) for (const row of kept(record, scope)) found.add(row);
    };
  });
}

/** The rows that help to satisfy a condition. A row never does by its absence. */
export function matchedRows(maxWork?: number): Target<RowFinder> {
  return finding(maxWork, (node, tests) => markerOf(node, '', tests));
}

function finding(
  maxWork = 10_000_000,
  compile: (node: Condition, tests: RelatedTests) => Marker,
): Target<RowFinder> {
  return defineTarget<RowFinder>({
    name: 'memory',
    writes: [...BASIC_KINDS, 'count', 'named', 'rows', 'compare'],
    children: 'rows',
    emit(condition, context) {
      const mark = compile(condition, relatedTests(context));
      return (source, id) => {
        const [scope, found] = [new Scope(source, id, maxWork), new Set<Row>()];
        mark(scope.record, scope, found);
        return { record: scope.record, found };
      };
    },
  });
}
