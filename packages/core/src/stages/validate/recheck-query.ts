import type { Run } from '../../base/contracts/run.js';
import type { CheckedNode, CheckedParam, CheckedQuery } from '../../base/query/checked-query.js';
import { toQuery } from '../../base/query/to-query.js';
import { nodesOf } from '../../base/tree/walk.js';
import type { Origin } from './checker.js';
import { validate } from './validate.js';

/** Notes what a query's params test now. The result checks what a hook makes of that query. */
export function rechecker(query: CheckedQuery): (amended: unknown, run: Run) => CheckedQuery {
  const before = new Map<string, Pick<CheckedParam, 'id' | 'fields'>>();
  const pooled = new Set<string>();
  for (const node of nodesOf(query)) {
    if (node.type !== 'param') continue;
    if (before.has(node.pointer)) pooled.add(node.pointer);
    else before.set(node.pointer, { id: structuredClone(node.id), fields: [...node.fields] });
  }

  /** A hook may have changed the `id` or the `fields`, and left the other as it was. */
  function originOf(node: CheckedNode): Origin {
    const pointer = typeof node.pointer === 'string' ? node.pointer : '';
    if (node.type !== 'param' || !node.fields?.length) return { pointer };
    const old = before.get(pointer);
    const hasOldFields =
      old?.fields.length === node.fields.length && old.fields.every((f, i) => f === node.fields[i]);
    const hasNewId = JSON.stringify(old?.id) !== JSON.stringify(node.id);
    if (hasOldFields && (hasNewId || pooled.has(pointer))) return { pointer };
    return { pointer, fields: node.fields, areKnown: hasOldFields };
  }

  return (amended, run) => {
    const origins = new Map<object, Origin>();
    let json: unknown;
    try {
      json = toQuery(amended as CheckedQuery, {
        onNode: (made, node) => origins.set(made, originOf(node)),
      });
    } catch (cause) {
      throw new Error('it returned something that is not a checked query.', { cause });
    }
    // Parts of a faulty query are missing, and their absence would raise errors of its own.
    if (run.reporter.failed) return query;
    return validate(json, run, origins) ?? query;
  };
}
