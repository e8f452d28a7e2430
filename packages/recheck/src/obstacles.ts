import { nodesOf, pointerOf } from '@harvestql/core';
import type { Condition, Field, Report } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { memory } from '@harvestql/target-memory';
import { setsOf } from './row-sources.js';

export const CANNOT_RECHECK = 'cannot-recheck';

const HINT =
  'This part is rechecked outside the engine. The engine can decide a test only in a concept that has no order, "distinct", reference or declared rows.';

/** The fields that one node reads, without those of its children. */
export function fieldsOf(node: Condition): Field[] {
  if (node.kind === 'compare') {
    return [node.field, ...Object.values(node.references).flatMap(({ fields }) => fields)];
  }
  if (node.kind !== 'rows') return 'field' in node ? [node.field] : [];
  const keys = setsOf(node.set).flatMap(({ order }) => order?.by ?? []);
  const distinct = node.quantity === 'every' ? undefined : node.quantity.distinct;
  return [...keys, ...(distinct ? [distinct] : [])].flatMap(({ fields }) => fields);
}

/** Why a condition cannot be decided from a fetched record. Nothing, if it can. */
export function obstaclesTo(condition: Condition): Report[] {
  const nodes = nodesOf(condition);
  const reports = nodes.flatMap(ownObstacles);
  if (reports.length > 0) return reports;
  memory().emit(condition, {
    report(report) {
      if (report.severity !== 'warning')
        reports.push({ ...report, code: CANNOT_RECHECK, hint: HINT });
    },
  });
  return reports;
}

function notInSource(path: string, pointer: string): Report {
  return {
    code: CANNOT_RECHECK,
    pointer,
    message: `This part is rechecked in the stored records, but their _source lacks some or all of ${quote(path)}.`,
    hint: 'Index the records with that field in _source.',
  };
}

function ownObstacles(node: Condition): Report[] {
  if (node.kind === 'native' && typeof node.clauses.memory !== 'function') {
    const message = 'Only an engine can run this operator: it has no clause for "memory".';
    return [{ code: CANNOT_RECHECK, pointer: node.pointer, message, hint: HINT }];
  }
  const lost = fieldsOf(node).filter((field) => field.notInSource);
  const paths = new Set(lost.map(({ path, sourcePath = path }) => sourcePath));
  return [...paths].map((path) => notInSource(path, pointerOf(node)));
}
