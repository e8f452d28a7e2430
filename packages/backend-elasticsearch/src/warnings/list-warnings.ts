import {
  rewrite,
  type Condition,
  type Diagnostic,
  type PreparedQuery,
  type Report,
} from '@harvestql/core';
import { isFieldTest, isObject, NEVER, quote, type Data } from '@harvestql/core/support';
import type { CurrentIndex } from '../indices/current-index.js';
import { hasCode } from '../connection/error-kinds.js';
import { pooledPaths, type PooledPath } from './pooled-paths.js';

const SAMPLE_SIZE = 200;

/** No mapping says what is a list, so this looks at some of the records that the query selects. */
export async function listWarnings(
  index: CurrentIndex,
  prepared: PreparedQuery<object>,
  body: Data,
  signal?: AbortSignal,
): Promise<readonly Diagnostic[]> {
  const pooled = pooledPaths(prepared.query, index.schema);
  if (pooled.length === 0) return [];
  const lists = await listsAmong(pooled, index, body, signal);
  const unseen = pooled.filter((each) => !lists.includes(each));
  // Under a `not`, the records that pooling gets wrong are those that are left out.
  const wider = withoutExclusions(prepared.condition, unseen);
  const written = wider === prepared.condition ? undefined : prepared.emit(wider);
  if (written?.ok) lists.push(...(await listsAmong(unseen, index, written.output as Data, signal)));
  return prepared.locate(lists.map(warningOf));
}

async function listsAmong(
  pooled: readonly PooledPath[],
  index: CurrentIndex,
  body: Data,
  signal?: AbortSignal,
): Promise<PooledPath[]> {
  const size = Math.min(SAMPLE_SIZE, index.settings?.resultWindow ?? index.pageSize);
  const _source = [...new Set(pooled.flatMap(({ sources }) => sources))];
  try {
    const { total, hits } = await index.search({ ...body, size, _source }, signal);
    // A list of one does no harm, but outside the sample it may be longer.
    const least = hits.length < total ? 1 : 2;
    return pooled.filter(({ path }) => hits.some((hit) => longestList(hit._source, path) >= least));
  } catch (thrown) {
    // Some versions refuse this if the index keeps no records. Any other refusal will come again.
    if (hasCode(thrown, 'refused')) return [];
    throw thrown;
  }
}

/** A key may hold dots, and lists may lie on the way. */
function longestList(node: unknown, path: string): number {
  const longest = (lengths: number[]): number => lengths.reduce((a, b) => Math.max(a, b), 0);
  if (Array.isArray(node)) {
    if (path === '') return node.flat(Infinity).length;
    return longest(node.map((item) => longestList(item, path)));
  }
  const members = isObject(node) ? Object.entries(node) : [];
  const onTheWay = members.filter(([key]) => `${path}.`.startsWith(`${key}.`));
  return longest(onTheWay.map(([key, value]) => longestList(value, path.slice(key.length + 1))));
}

function withoutExclusions(condition: Condition, pooled: readonly PooledPath[]): Condition {
  const isPooled = (node: Condition): boolean =>
    isFieldTest(node) && pooled.some(({ path }) => node.field.path.startsWith(`${path}.`));
  return rewrite(condition, (node): Condition | undefined => {
    if (node.kind !== 'not') return undefined;
    return rewrite(node, (inner): Condition | undefined => (isPooled(inner) ? NEVER : undefined));
  });
}

function warningOf({ path, pointer }: PooledPath): Report {
  return {
    severity: 'warning',
    code: 'list-not-nested',
    pointer,
    message: `${quote(path)} is a list in the records, but is not nested in the index, so each of these tests may hold for another element.`,
    hint: `To tie them to one element, add --nested ${path} (the option "nested"), or map it as nested.`,
  };
}
