import { EngineError } from '@harvestql/backend';
import { isObject, type Data } from '@harvestql/core/support';
import type { Cluster } from '../connection/cluster.js';
import { hasCode, isLasting } from '../connection/error-kinds.js';
import { mayBeRemote, pathOf } from './index-names.js';

/** A reply that has a member for each index. */
export type ByIndex = Readonly<Record<string, Data>>;

/** Has no member if nothing fits. */
export async function readMapping(
  cluster: Cluster,
  names: readonly string[],
  signal?: AbortSignal,
): Promise<ByIndex> {
  try {
    for (const name of names.filter(mayBeRemote)) await checkIsLocal(cluster, name, signal);
    return await read(cluster, names, '_mapping', signal);
  } catch (thrown) {
    if (!hasCode(thrown, 'not-authorized') || thrown.status !== 403) throw thrown;
    // Field capabilities would be allowed, but hide ignore_above, analysers and normalizers.
    const message =
      'This account may not read the mapping. Grant it view_index_metadata on the index, or give the mapping and the target yourself.';
    throw new EngineError('not-authorized', message, 403);
  }
}

/** The `settings` of each local index, or nothing if the cluster does not show them. */
export async function readSettings(
  cluster: Cluster,
  names: readonly string[],
  signal?: AbortSignal,
): Promise<ByIndex | undefined> {
  const local = names.filter((name) => !mayBeRemote(name));
  try {
    const reply = await read(cluster, local.length > 0 ? local : names, '_settings', signal);
    const entries = Object.entries(reply).flatMap(([name, index]) =>
      isObject(index?.settings) ? [[name, index.settings] as const] : [],
    );
    return Object.fromEntries(entries);
  } catch (thrown) {
    // If an index is missing, closed or blocked, the search says so.
    if (isLasting(thrown) && thrown.status !== 401) return undefined;
    throw thrown;
  }
}

/** A search reaches other clusters, but a request for the mapping leaves them out. */
async function checkIsLocal(cluster: Cluster, name: string, signal?: AbortSignal): Promise<void> {
  const found = await read(cluster, [name], '_mapping', signal).catch((thrown: unknown) => {
    if (hasCode(thrown, 'no-such-index', 'refused')) return {};
    throw thrown;
  });
  if (Object.keys(found).length > 0) return;
  const message = `${JSON.stringify(name)} names a remote cluster, whose mapping cannot be read from this one. Query that cluster itself, or give a mapping that holds for every index.`;
  throw new EngineError('remote-index', message);
}

async function read(
  cluster: Cluster,
  names: readonly string[],
  route: string,
  signal?: AbortSignal,
): Promise<ByIndex> {
  const request = { method: 'GET', path: pathOf(names, route) } as const;
  const reply = await cluster.send(request, { signal, repeat: true });
  if (isObject(reply)) return reply as ByIndex;
  throw new EngineError('unsupported-engine', 'The server did not answer as a search engine does.');
}
