import { count, isObject, type Data } from '@harvestql/core/support';
import { faultAt, placeOf, type Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import { readJsonValues } from './json-values.js';

export interface JsonRecord {
  readonly source: Data;
  /** The id that the record or its wrapping gives, if any. */
  readonly ownId: unknown;
  readonly line: number;
  readonly isBulk: boolean;
  /** The hit or the bulk action that it came with. */
  readonly wrapping?: Data;
}

const BULK_ACTIONS = ['index', 'create', 'update', 'delete'];

/** The records of a JSON file: plain ones, hits, whole search replies, or the pairs of a bulk file. */
export async function* readJsonRecords(
  input: RecordInput,
  reading: Reading,
): AsyncGenerator<JsonRecord[], void> {
  let batch: JsonRecord[] = [];
  let action: { readonly wrapping: Data; readonly line: number } | undefined;
  let isBulk = false;
  const hits = { found: 0, total: 0 };

  function addHit(hit: Data, line: number): void {
    const source = hit._source ?? hit;
    if (!isObject(source)) throw faultAt(input, line, '"_source" must be an object.');
    batch.push({
      source,
      ownId: hit._id ?? hit.id,
      line,
      isBulk,
      wrapping: hit === source ? undefined : hit,
    });
  }

  function addReply(reply: Data, { hits: found, total }: Data, line: number): void {
    if (reply.timed_out === true || (isObject(reply._shards) && Number(reply._shards.failed) > 0)) {
      const message = `${placeOf(input, line)}: this search timed out or lost a shard, so its reply may lack records.`;
      reading.notify('partial-reply', message);
    }
    hits.total = Math.max(hits.total, Number(isObject(total) ? total.value : total) || 0);
    for (const hit of found as unknown[]) {
      if (isObject(hit) && hit._source !== undefined) addHit(hit, -++hits.found);
      else throw faultAt(input, line, 'a hit of this search reply has no "_source".');
    }
  }

  function add(value: unknown, line: number): void {
    if (!isObject(value)) throw faultAt(input, line, 'a record must be an object.');
    const verb = action ? undefined : bulkVerbOf(value);
    if (action) {
      const { wrapping } = action;
      batch.push({ source: value, ownId: wrapping._id ?? value.id, line, isBulk, wrapping });
      action = undefined;
    } else if (verb === 'update' || verb === 'delete') {
      const reason = `the bulk action "${verb}" changes a record of an index. Only "index" and "create" hold one.`;
      throw faultAt(input, line, reason);
    } else if (verb !== undefined) {
      isBulk = true;
      action = { wrapping: value[verb] as Data, line };
    } else if (isBulk) throw faultAt(input, line, 'a bulk action must come before each record.');
    else if (isObject(value.hits) && Array.isArray(value.hits.hits)) {
      addReply(value, value.hits, line);
    } else addHit(value, line);
  }

  for await (const entries of readJsonValues(input, reading)) {
    for (const [value, line] of entries) add(value, line);
    if (batch.length > 0) yield batch;
    batch = [];
  }
  if (action) throw faultAt(input, action.line, 'this bulk action has no record after it.');
  if (hits.found >= hits.total) return;
  const message = `${input.name} holds ${count(hits.found)} of the ${count(hits.total)} hits of its search.`;
  reading.notify('partial-reply', message);
}

function bulkVerbOf(value: Data): string | undefined {
  const metadata = value.index ?? value.create ?? value.update ?? value.delete;
  if (!isObject(metadata)) return undefined;
  const [verb = '', ...others] = Object.keys(value);
  const keys = Object.keys(metadata);
  const isMetadata =
    keys.every((key) => key.startsWith('_')) || '_id' in metadata || '_index' in metadata;
  return others.length === 0 && BULK_ACTIONS.includes(verb) && isMetadata ? verb : undefined;
}
