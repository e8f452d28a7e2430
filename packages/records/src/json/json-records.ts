import { count, isObject, type Data } from '@harvestql/core/support';
import type { ReadContext } from '../read/context.js';
import { errorAt, placeOf } from '../read/places.js';
import type { RecordInput } from '../record-set.js';
import { readJsonValues } from './json-values.js';

export interface JsonRecord {
  readonly source: Data;
  /** The id that the record or its metadata gives, if any. */
  readonly ownId: unknown;
  readonly line: number;
  readonly isBulk: boolean;
  /** The hit or the bulk action that it came with. */
  readonly metadata?: Data;
}

const BULK_ACTIONS = ['index', 'create', 'update', 'delete'];

/**
 * The records of a JSON file, in batches. A value of the file may be any of these:
 *
 *     { "id": 1, "sex": "F" }                      a plain record
 *     { "_id": 1, "_source": { "sex": "F" } }      a hit
 *     { "hits": { "hits": [ … ] } }                a search reply, with many hits
 *     { "index": { "_id": 1 } }                    a bulk action, whose record is the next value
 */
export async function* readJsonRecords(
  input: RecordInput,
  context: ReadContext,
): AsyncGenerator<JsonRecord[], void> {
  let batch: JsonRecord[] = [];
  /** A bulk action that waits for its record. */
  let action: { readonly metadata: Data; readonly line: number } | undefined;
  let isBulk = false;
  let hitsRead = 0;
  let hitsOfSearch = 0;

  function add(value: unknown, line: number): void {
    if (!isObject(value)) throw errorAt(input, line, 'a record must be an object.');
    if (action) {
      const { metadata } = action;
      batch.push({ source: value, ownId: metadata._id ?? value.id, line, isBulk, metadata });
      action = undefined;
      return;
    }
    const actionName = bulkActionOf(value);
    if (actionName !== undefined) return startAction(actionName, value[actionName] as Data, line);
    if (isBulk) throw errorAt(input, line, 'a bulk action must come before each record.');
    if (isObject(value.hits) && Array.isArray(value.hits.hits)) addReply(value, value.hits, line);
    else addRecordOrHit(value, line);
  }

  function startAction(name: string, metadata: Data, line: number): void {
    if (name === 'update' || name === 'delete') {
      const reason = `the bulk action "${name}" changes a record of an index. Only "index" and "create" hold one.`;
      throw errorAt(input, line, reason);
    }
    isBulk = true;
    action = { metadata, line };
  }

  function addRecordOrHit(value: Data, line: number): void {
    const source = value._source ?? value;
    if (!isObject(source)) throw errorAt(input, line, '"_source" must be an object.');
    const metadata = source === value ? undefined : value;
    batch.push({ source, ownId: value._id ?? value.id, line, isBulk, metadata });
  }

  function addReply(reply: Data, { hits, total }: Data, line: number): void {
    const lostShards = isObject(reply._shards) && Number(reply._shards.failed) > 0;
    if (reply.timed_out === true || lostShards) {
      const message = `${placeOf(input, line)}: this search timed out or lost a shard, so its reply may lack records.`;
      context.notify('partial-reply', message);
    }
    // Each page of a scroll repeats the total.
    hitsOfSearch = Math.max(hitsOfSearch, Number(isObject(total) ? total.value : total) || 0);
    for (const hit of hits as unknown[]) {
      if (!isObject(hit) || hit._source === undefined) {
        throw errorAt(input, line, 'a hit of this search reply has no "_source".');
      }
      hitsRead++;
      // In place of a line, a hit has its number, negated. See `placeOf`.
      addRecordOrHit(hit, -hitsRead);
    }
  }

  for await (const values of readJsonValues(input, context)) {
    for (const [value, line] of values) add(value, line);
    if (batch.length > 0) yield batch;
    batch = [];
  }
  if (action) throw errorAt(input, action.line, 'this bulk action has no record after it.');
  if (hitsRead < hitsOfSearch) {
    const message = `${input.name} holds ${count(hitsRead)} of the ${count(hitsOfSearch)} hits of its search.`;
    context.notify('partial-reply', message);
  }
}

/** A record may have a field named `index` too, so an action must have nothing else but metadata. */
function bulkActionOf(value: Data): string | undefined {
  const metadata = value.index ?? value.create ?? value.update ?? value.delete;
  if (!isObject(metadata)) return undefined;
  const [name = '', ...others] = Object.keys(value);
  const keys = Object.keys(metadata);
  const isMetadata =
    keys.every((key) => key.startsWith('_')) || keys.includes('_id') || keys.includes('_index');
  return others.length === 0 && BULK_ACTIONS.includes(name) && isMetadata ? name : undefined;
}
