import type { FieldSchema, Target } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { es2 } from '@harvestql/target-es2';
import { es7 } from '@harvestql/target-es7';
import { toEs2Mapping } from './es2-mapping.js';
import type { TestRecord } from './records.js';

export interface TestIndex {
  readonly name: string;
  /** The target for this engine. */
  readonly target: Target<object>;
  /** From the mapping as the engine reports it. */
  readonly schema: FieldSchema;
  /** The ids that a search body selects, 10,000 at most. */
  search(body: object): Promise<string[]>;
  drop(): Promise<void>;
}

interface Reply {
  readonly version?: { readonly number: string; readonly distribution?: string };
  readonly errors?: boolean;
  readonly items?: readonly { readonly index: { readonly error?: unknown } }[];
  readonly _shards?: { readonly failed: number };
  readonly hits?: { readonly hits: readonly { readonly _id: string }[] };
}

const BULK_SIZE = 5000;

/**
 * Creates an index with a random name on a real engine, and touches no other.
 * `mapping` is a create-index body or bare properties, as version 7 spells them.
 * Before version 7, the records get the type `doc`.
 */
export async function createTestIndex(
  url: string,
  mapping: object,
  records: Iterable<TestRecord>,
): Promise<TestIndex> {
  const name = `harvestql-test-${crypto.randomUUID()}`;
  const send = sender(url);
  const { version } = await send('GET', '/', undefined, 405);
  // Versions before 7 always answer that route. OpenSearch began again at 1.
  const major = !version || version.distribution ? 7 : Number.parseInt(version.number);
  const typePath = major < 7 ? '/doc' : '';
  const drop = async (): Promise<void> => void (await send('DELETE', `/${name}`));

  await send('PUT', `/${name}`, JSON.stringify(indexBody(mapping, major)));
  try {
    await send('GET', `/_cluster/health/${name}?wait_for_status=yellow`);
    for (const body of bulkBodies(records)) {
      const { errors, items } = await send('POST', `/${name}${typePath}/_bulk`, body);
      const failure = errors && items?.find(({ index }) => index.error);
      if (failure) throw new Error(`The engine refused a record: ${JSON.stringify(failure)}`);
    }
    await send('POST', `/${name}/_refresh`);
    const schema = schemaFromMapping(await send('GET', `/${name}/_mapping`));
    async function search(body: object): Promise<string[]> {
      const request = JSON.stringify({ ...body, size: 10_000 });
      const { _shards, hits } = await send('POST', `/${name}/_search`, request);
      if (!hits || _shards?.failed) throw new Error(`Shards failed: ${JSON.stringify(_shards)}`);
      return hits.hits.map(({ _id }) => _id);
    }
    return { name, target: major === 2 ? es2() : es7(), schema, search, drop };
  } catch (thrown) {
    await drop();
    throw thrown;
  }
}

type Send = (method: string, path: string, body?: string, allowed?: number) => Promise<Reply>;

function sender(address: string): Send {
  const { origin, pathname, username, password } = new URL(address);
  const account = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
  const headers = {
    'content-type': 'application/json',
    ...(username && { authorization: `Basic ${account}` }),
  };
  return async (method, path, body, allowed) => {
    const response = await fetch(origin + pathname.replace(/\/$/, '') + path, {
      method,
      headers,
      body,
    });
    const text = await response.text();
    if (response.ok || response.status === allowed) return JSON.parse(text);
    throw new Error(`${method} ${path} gave HTTP ${response.status}: ${text.slice(0, 600)}`);
  };
}

function indexBody(mapping: object, major: number): object {
  const given = mapping as { mappings?: object; settings?: object; properties?: object };
  const mappings = given.mappings ?? (given.properties ? given : { properties: given });
  const needsType = major < 7 && !('doc' in mappings);
  return {
    settings: { number_of_shards: 1, number_of_replicas: 0, ...given.settings },
    mappings: needsType ? { doc: major === 2 ? toEs2Mapping(mappings) : mappings } : mappings,
  };
}

function* bulkBodies(records: Iterable<TestRecord>): Generator<string> {
  let lines: string[] = [];
  for (const { _id, _source } of records) {
    lines.push(`${JSON.stringify({ index: { _id } })}\n${JSON.stringify(_source)}\n`);
    if (lines.length < BULK_SIZE) continue;
    yield lines.join('');
    lines = [];
  }
  if (lines.length > 0) yield lines.join('');
}
