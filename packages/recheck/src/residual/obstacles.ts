import { nodesOf, pointerOf } from '@harvestql/core';
import type { CheckedQuery, Condition, Report } from '@harvestql/core';
import { quote, sourcePathOf } from '@harvestql/core/support';
import { memory } from '@harvestql/target-memory';
import { listsWhoseEmptyRowsCount } from './empty-rows.js';
import { fieldsReadBy } from './fields-read.js';

const CANNOT_RECHECK = 'cannot-recheck';

const HINT =
  'This part is rechecked outside the engine. The engine can decide a test only in a concept that has no order, "distinct", reference or declared rows.';

/** Why a condition cannot be decided from a fetched record. The list is empty if it can. */
export function obstaclesTo(condition: Condition): Report[] {
  const reports = nodesOf(condition).flatMap(obstaclesOfNode);
  return reports.length > 0 ? reports : refusalsOfMemory(condition);
}

/** A row of which `_source` keeps nothing is not stored, so it cannot be counted there. */
export function lostRows(condition: Condition, query: CheckedQuery): Report[] {
  const concepts = nodesOf(query).flatMap((node) => (node.type === 'concept' ? [node.field] : []));
  const filtered = new Set(concepts.filter((field) => field.notInSource).map(({ path }) => path));
  return listsWhoseEmptyRowsCount(condition)
    .filter(({ path }) => filtered.has(path))
    .map(({ path, pointer }) => ({
      code: CANNOT_RECHECK,
      pointer,
      message: `This part is rechecked in the stored records, but the index filters their _source, which may have lost rows of ${quote(path)}.`,
      hint: 'Ask for a value in those rows, with a test such as "code defined".',
    }));
}

function obstaclesOfNode(node: Condition): Report[] {
  if (node.kind === 'native' && typeof node.clauses.memory !== 'function') {
    const message = 'Only an engine can run this operator: it has no clause for "memory".';
    return [{ code: CANNOT_RECHECK, pointer: node.pointer, message, hint: HINT }];
  }
  const notStored = fieldsReadBy(node).filter((field) => field.notInSource);
  return [...new Set(notStored.map(sourcePathOf))].map((path) => ({
    code: CANNOT_RECHECK,
    pointer: pointerOf(node),
    message: `This part is rechecked in the stored records, but their _source lacks some or all of ${quote(path)}.`,
    hint: 'Index the records with that field in _source.',
  }));
}

function refusalsOfMemory(condition: Condition): Report[] {
  const reports: Report[] = [];
  memory().emit(condition, { report: (report) => void reports.push(report) });
  return reports
    .filter(({ severity }) => severity !== 'warning')
    .map((report) => ({ ...report, code: CANNOT_RECHECK, hint: HINT }));
}
