import type { BackendRecord, ReadOptions, RecordBatch, RecordOrder } from '@harvestql/backend';
import type { FieldPaths } from '@harvestql/backend/support';
import type { Data } from '@harvestql/core/support';
import { hasCode } from '../connection/error-kinds.js';
import type { CurrentIndex } from '../indices/current-index.js';
import type { Hit } from './page.js';

export interface SearchOptions extends ReadOptions {
  readonly signal: AbortSignal | undefined;
}

/** An engine makes one automaton of a list of fields, and gives up on a large one. */
const MOST_FILTER_CHARACTERS = 2000;
/** Hits past the wanted ones in the first page of a sorted search, which most ties fit into. */
const ROOM_FOR_TIES = 100;

/** A search, since the reply of `_count` does not say whether it timed out. */
export async function countHits(
  index: CurrentIndex,
  body: Data,
  signal: AbortSignal | undefined,
): Promise<number> {
  return (await index.search({ ...body, size: 0 }, signal)).total;
}

/** Every hit of a search, in the order that was asked for if the engine can give it. */
export async function* readRecords(
  index: CurrentIndex,
  body: Data,
  { fields, size, order, signal }: SearchOptions,
): AsyncGenerator<RecordBatch, void> {
  const source = sourceFilter(fields);
  if (order && canSort(order)) {
    const sort = [
      { [order.field.path]: { order: order.isDescending ? 'desc' : 'asc', missing: '_last' } },
    ];
    const paging = { source, signal, size: order.limit + ROOM_FOR_TIES };
    let hasBegun = false;
    try {
      for await (const { hits, total } of index.scroll({ ...body, sort }, paging)) {
        hasBegun = true;
        yield { records: hits.map(toRecord), total, isSorted: true };
      }
      return;
    } catch (thrown) {
      // A field may lack the doc values that a sort needs.
      if (hasBegun || !hasCode(thrown, 'refused')) throw thrown;
    }
  }
  for await (const { hits, total } of index.scroll(body, { source, size, signal })) {
    yield { records: hits.map(toRecord), total };
  }
}

export function toRecord({ _id, _source }: Hit): BackendRecord {
  return { id: _id, source: _source };
}

/** A path within another adds nothing, and makes version 2 drop the rows that lack it. */
export function sourceFilter(paths: FieldPaths): FieldPaths {
  if (paths === true) return true;
  const text = paths.join();
  if (/[*\\]/.test(text) || text.length > MOST_FILTER_CHARACTERS) return true;
  return [...new Set(paths)].filter((path) => !paths.some((outer) => path.startsWith(`${outer}.`)));
}

/** An engine would sort these fields by other values than the records have. */
function canSort({ field }: RecordOrder): boolean {
  const { ignoreAbove, precision, mappedAs = '' } = field;
  return !ignoreAbove && precision !== 'nanoseconds' && !mappedAs.startsWith('flat');
}
