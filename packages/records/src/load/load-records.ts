import { SetupError } from '@harvestql/core';
import { count, messageOf, quote } from '@harvestql/core/support';
import {
  connectCluster,
  EngineError,
  type ClusterConnection,
  type ClusterOptions,
  type ClusterRequest,
} from '@harvestql/evaluator';
import type { PassOptions, RecordSet } from '../record-set.js';
import { sendBulk, statusOf, whileBusy, type BulkItem, type Patience } from './bulk.js';
import { documentMaker } from './documents.js';
import { indexBody, TYPE } from './index-body.js';

export interface LoadOptions extends ClusterOptions, PassOptions {
  /** The name of a new index. */
  readonly index: string;
  /** How long to wait for a cluster that answers only HTTP 429. Five minutes by default. */
  readonly patienceMs?: number;
  /** Called each time that it does. */
  readonly onWait?: () => void;
}

type Send = (request: ClusterRequest) => Promise<unknown>;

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
  const { index, signal, onProgress, onWait, patienceMs = 300_000, ...connection } = options;
  if (typeof index !== 'string' || /^$|^[-_+]|^\.\.?$|[\s\\/*?"<>|,#:]|\p{Lu}/u.test(index)) {
    throw new SetupError(
      `${quote(index)} cannot name a new index. Use small letters, digits, - and _, with a letter first.`,
    );
  }
  const cluster = connectCluster(connection);
  const patience = { signal, patienceMs, onWait };
  const path = `/${encodeURIComponent(index)}`;
  const send: Send = (request) => whileBusy(patience, () => cluster.send(request, { signal }));
  try {
    const major = await whileBusy(patience, () => majorOf(cluster, signal));
    await refuseExisting(send, path, index);
    const { mapping, schema } = await records.inspect({ signal });
    if (schema.childMarks) {
      throw new SetupError(
        'This mapping has child documents, which cannot be loaded. Send a bulk file to the cluster itself, or map them as nested.',
      );
    }
    const body = indexBody(mapping, schema, major);
    await create(cluster, { method: 'PUT', path, body }, index, patience);
    try {
      if (major < 5) await untilStarted(send, path);
      const bulkPath = `${path}${major < 7 ? `/${TYPE}` : ''}/_bulk`;
      const items = itemsOf(records, documentMaker(schema, major), { signal, onProgress });
      let total = 0;
      for await (const batch of items) {
        await sendBulk(cluster, bulkPath, batch, patience);
        total += batch.length;
      }
      await checkCount(send, path, total);
      return total;
    } catch (thrown) {
      throw await afterRemoving(cluster, path, index, thrown);
    }
  } finally {
    await cluster.close();
  }
}

/** For an account that may not ask, the mapping is written as 7 and all later versions take it. */
async function majorOf(cluster: ClusterConnection, signal?: AbortSignal): Promise<number> {
  const engine = await cluster.engine({ signal });
  return engine?.product === 'elasticsearch' ? Number.parseInt(engine.version) : 7;
}

/** Before the records are read, which may take minutes. */
async function refuseExisting(send: Send, path: string, index: string): Promise<void> {
  try {
    await send({ method: 'GET', path: `${path}/_settings` });
  } catch (thrown) {
    if (statusOf(thrown) === 404 || statusOf(thrown) === 403) return;
    throw thrown;
  }
  throw exists(index);
}

async function create(
  cluster: ClusterConnection,
  request: ClusterRequest,
  index: string,
  patience: Patience,
): Promise<void> {
  patience.signal?.throwIfAborted();
  try {
    // Not aborted: only its answer tells whose index it is.
    await whileBusy(patience, () => cluster.send(request));
  } catch (thrown) {
    if (/already.exists/.test(messageOf(thrown))) throw exists(index);
    if (!(thrown instanceof EngineError) || (thrown.status ?? 500) < 500) throw thrown;
    const doubt = `The index ${quote(index)} may have been created, and is then empty.`;
    throw new EngineError(thrown.code, `${thrown.message} ${doubt}`, thrown.status);
  }
}

/** Version 2 answers before the shards of a new index have started. */
function untilStarted(send: Send, path: string): Promise<unknown> {
  const querystring = { wait_for_status: 'yellow' };
  return send({ method: 'GET', path: `/_cluster/health${path}`, querystring });
}

function exists(index: string): Error {
  return new SetupError(
    `The index ${quote(index)} already exists, and is left as it is. Name a new one.`,
  );
}

async function* itemsOf(
  records: RecordSet,
  toDocument: ReturnType<typeof documentMaker>,
  pass: PassOptions,
): AsyncGenerator<BulkItem[], void> {
  let items: BulkItem[] = [];
  let length = 0;
  for await (const batch of records.batches(pass)) {
    for (const { id, source, place } of batch) {
      if (id === '') throw new SetupError(`${place}: an index takes no empty id.`);
      // `create` refuses a repeated id, where `index` would replace the record.
      const lines = `${JSON.stringify({ create: { _id: id } })}\n${JSON.stringify(toDocument(source))}\n`;
      items.push({ lines, place });
      if ((length += lines.length) < BULK_LENGTH && items.length < BULK_ITEMS) continue;
      yield items;
      [items, length] = [[], 0];
    }
  }
  if (items.length > 0) yield items;
}

async function checkCount(send: Send, path: string, total: number): Promise<void> {
  await send({ method: 'POST', path: `${path}/_refresh` });
  const reply = (await send({ method: 'GET', path: `${path}/_count` })) as { count?: number };
  if (reply?.count === total) return;
  const message = `The index shows ${count(reply?.count ?? 0)} of the ${count(total)} records that it took.`;
  throw new EngineError('partial-result', message);
}

/** Gives what to throw. */
async function afterRemoving(
  cluster: ClusterConnection,
  path: string,
  index: string,
  thrown: unknown,
): Promise<unknown> {
  try {
    const patience = { signal: undefined, patienceMs: 30_000, onWait: undefined };
    await whileBusy(patience, () => cluster.send({ method: 'DELETE', path }, { repeat: true }));
    return thrown;
  } catch (failure) {
    if (statusOf(failure) === 404) return thrown;
    const message = `${messageOf(thrown)} The index ${quote(index)} is incomplete, and could not be removed: delete it. ${messageOf(failure)}`;
    return new EngineError(failure instanceof EngineError ? failure.code : 'refused', message);
  }
}
