import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { createUnzip } from 'node:zlib';
import { parseJson } from '@harvestql/core/reading';
import { isObject } from '@harvestql/core/support';
import type { ClusterClient, ClusterRequest } from './connection.js';

export interface Answer {
  readonly statusCode: number;
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly body?: unknown;
}

interface ExchangeOptions {
  readonly signal: AbortSignal;
  readonly requestTimeout: number;
  /** Reads the reply here, since a client's own parser rounds long integers. */
  readonly exactNumbers: boolean;
}

/** One request and its answer, whatever the status, in the same form from every kind of client. */
export async function exchange(
  { transport }: ClusterClient,
  request: ClusterRequest,
  { signal, requestTimeout, exactNumbers }: ExchangeOptions,
): Promise<Answer> {
  const options = { signal, requestTimeout, maxRetries: 0, meta: true, asStream: exactNumbers };
  // Version 7 of the client writes into the request, and has `abort` in place of a signal.
  const pending: Promise<unknown> & { abort?(): void } = transport.request({ ...request }, options);
  signal.addEventListener('abort', () => pending.abort?.());
  const answer = await pending.then(toAnswer, answerInError);
  if (!(answer.body instanceof Readable)) return answer;
  return { ...answer, body: await readBody(answer.body, answer.headers ?? {}) };
}

function toAnswer(reply: unknown): Answer {
  if (!isObject(reply) || typeof reply.statusCode !== 'number' || !('body' in reply)) {
    return { statusCode: 200, body: reply };
  }
  return reply as unknown as Answer;
}

function answerInError(thrown: unknown): Answer {
  const { name, meta } = thrown as { name?: string; meta?: Answer };
  if (name !== 'ResponseError' || meta?.statusCode === undefined) throw thrown;
  return meta;
}

async function readBody(stream: Readable, headers: Required<Answer>['headers']): Promise<unknown> {
  const isPacked = /gzip|deflate/.test(String(headers['content-encoding']));
  const body = await text(isPacked ? stream.compose(createUnzip()) : stream);
  return /json/.test(String(headers['content-type'])) && body !== '' ? parseJson(body) : body;
}
