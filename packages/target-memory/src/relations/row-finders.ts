import type { Condition, Target } from '@harvestql/core';
import { DEFAULT_MAX_WORK, defineMemoryTarget } from '../memory-target.js';
import { markerOf, rowCollector, type Marker } from './mark-rows.js';
import { RelationalCompiler } from './relational-compiler.js';
import type { Row } from './row.js';
import { Scope } from './scope.js';
import type { TestCompiler } from './test-compiler.js';

/** `record.rowsOf(path)` gives the same objects as `found` holds. */
export type RowFinder = (source: unknown, id: string) => { record: Row; found: ReadonlySet<Row> };

/** For a node of the kind `rows` that holds: the rows that its set keeps. */
export function keptRows(maxWork?: number): Target<RowFinder> {
  return rowFinderTarget(maxWork, (node, compiler) => {
    if (node.kind !== 'rows') throw new Error('it takes a node of the kind "rows".');
    const holds = compiler.compile(node, '');
    const keptBySet = rowCollector(node.set, node, compiler);
    return (record, scope, marked) => {
      if (holds(record, scope)) for (const row of keptBySet(record, scope)) marked.add(row);
    };
  });
}

/** The rows that help to satisfy a condition. A row never does by its absence. */
export function matchedRows(maxWork?: number): Target<RowFinder> {
  return rowFinderTarget(maxWork, (node, compiler) => markerOf(node, '', compiler));
}

function rowFinderTarget(
  maxWork = DEFAULT_MAX_WORK,
  compileMarker: (node: Condition, compiler: TestCompiler) => Marker,
): Target<RowFinder> {
  return defineMemoryTarget<RowFinder>((condition, context) => {
    const mark = compileMarker(condition, new RelationalCompiler(context));
    return (source, id) => {
      const scope = new Scope(source, id, maxWork);
      const found = new Set<Row>();
      mark(scope.record, scope, found);
      return { record: scope.record, found };
    };
  });
}
