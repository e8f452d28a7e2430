import {
  connectCluster,
  type ClusterConnection,
  type ClusterOptions,
} from '@harvestql/backend-elasticsearch';
import { SetupError } from '@harvestql/core';
import { quote, type Data } from '@harvestql/core/support';
import type { PassOptions, RecordSet, SourceRecord } from '../record-set.js';
import { sendBulk, type BulkItem } from './bulk.js';
import { documentMaker } from './documents.js';
import { indexBody, TYPE_NAME } from './index-body.js';
import { NewIndex } from './new-index.js';
import { retryWhileBusy, type RetryOptions } from './retry.js';

export interface LoadOptions extends ClusterOptions, PassOptions {
  /** The name of a new index. */
  readonly index: string;
  /** How long to wait for a cluster that answers only HTTP 429. Five minutes by default. */
  readonly patienceMs?: number;
  /** Called before each such wait. */
  readonly onWait?: () => void;
}

/** Empty, a sign at the start, `.` or `..`, a reserved character, or a capital letter. */
const INVALID_INDEX_NAME = /^$|^[-_+]|^\.\.?$|[\s\\/*?"<>|,#:]|\p{Lu}/u;
/** A bulk request is sent when it has this many characters, or this many records. */
const BULK_LENGTH = 2 * 1024 * 1024;
const BULK_ITEMS = 5000;

/**
 * Puts the records into a new index with their mapping, and gives their number. It refuses an index
 * that exists, and removes its own if it fails or is aborted.
 *
 * @example
 * await loadRecords(records, { url: 'http://localhost:9200', index: 'patients' });
 */
export async function loadRecords(records: RecordSet, options: LoadOptions): Promise<number> {
  const { index: name, signal, onProgress, onWait, patienceMs = 300_000, ...connection } = options;
  if (typeof name !== 'string' || INVALID_INDEX_NAME.test(name)) {
    throw new SetupError(
      `${quote(name)} cannot name a new index. Use small letters, digits, - and _, with a letter first.`,
    );
  }
  const cluster = connectCluster(connection);
  const retry: RetryOptions = { signal, patienceMs, onWait };
  const index = new NewIndex(cluster, name, retry);
  try {
    const majorVersion = await retryWhileBusy(retry, () => majorVersionOf(cluster, signal));
    // This comes before the records are read, which may take minutes.
    await index.checkAbsent();
    const { mapping, schema } = await records.inspect({ signal });
    if (schema.childMarks) {
      throw new SetupError(
        'This mapping has child documents, which cannot be loaded. Send a bulk file to the cluster itself, or map them as nested.',
      );
    }
    await index.create(indexBody(mapping, schema, majorVersion));
    try {
      // Version 2 answers before the shards of a new index have started.
      if (majorVersion < 5) await index.waitForShards();
      const bulkPath = `${index.path}${majorVersion < 7 ? `/${TYPE_NAME}` : ''}/_bulk`;
      const toDocument = documentMaker(schema, majorVersion);
      let total = 0;
      for await (const items of bulkRequests(records.batches({ signal, onProgress }), toDocument)) {
        await sendBulk(cluster, bulkPath, items, retry);
        total += items.length;
      }
      await index.checkCount(total);
      return total;
    } catch (thrown) {
      await index.removeAfter(thrown);
      throw thrown;
    }
  } finally {
    await cluster.close();
  }
}

/** OpenSearch counts as 7, and so does a cluster that will not say: all later versions take that. */
async function majorVersionOf(cluster: ClusterConnection, signal?: AbortSignal): Promise<number> {
  const engine = await cluster.engine({ signal });
  return engine?.product === 'elasticsearch' ? Number.parseInt(engine.version) : 7;
}

/** Gives the items of one request at a time. */
async function* bulkRequests(
  batches: AsyncIterable<readonly SourceRecord[]>,
  toDocument: (source: Data) => Data,
): AsyncGenerator<BulkItem[], void> {
  let items: BulkItem[] = [];
  let length = 0;
  for await (const batch of batches) {
    for (const { id, source, place } of batch) {
      if (id === '') throw new SetupError(`${place}: an index takes no empty id.`);
      // `create` refuses a repeated id, where `index` would replace the record.
      const action = { create: { _id: id } };
      const lines = `${JSON.stringify(action)}\n${JSON.stringify(toDocument(source))}\n`;
      items.push({ lines, place });
      length += lines.length;
      if (length < BULK_LENGTH && items.length < BULK_ITEMS) continue;
      yield items;
      items = [];
      length = 0;
    }
  }
  if (items.length > 0) yield items;
}
