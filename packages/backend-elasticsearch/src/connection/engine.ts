import { EngineError } from '@harvestql/backend';
import type { MappingOptions } from '@harvestql/query-dsl';
import type { Cluster } from './cluster.js';
import { isLasting } from './error-kinds.js';

export type Engine = NonNullable<MappingOptions['engine']>;

interface Version {
  readonly number?: string;
  readonly distribution?: string;
}

/** Gives nothing if the account may not ask. */
export async function askEngine(
  cluster: Cluster,
  signal?: AbortSignal,
): Promise<Engine | undefined> {
  let reply: Version;
  try {
    reply = await askVersion(cluster, signal);
  } catch (thrown) {
    if (isLasting(thrown) && thrown.status === 403) return undefined;
    throw thrown;
  }
  const version = reply.number ?? '';
  // OpenSearch 2 shares its major number with Elasticsearch 2.
  if (reply.distribution === 'opensearch') return { product: 'opensearch', version };
  const major = Number.parseInt(version);
  if (major >= 2) return { product: 'elasticsearch', version };
  const found = Number.isNaN(major) ? 'names no version' : `is version ${major}`;
  const message = `The server ${found}. Elasticsearch 2 and later, and OpenSearch are supported.`;
  throw new EngineError('unsupported-engine', message);
}

/** Whether it is an Elasticsearch older than that version. OpenSearch began as 7.10. */
export function isBefore({ product, version }: Engine, major: number, minor = 0): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split('.').map((part) => Number.parseInt(part));
  return product === 'elasticsearch' && (ownMajor - major || ownMinor - minor) < 0;
}

/** Whether it is known to be that version of Elasticsearch or later. OpenSearch counts as 7.10. */
export function isAtLeast(engine: Engine | undefined, major: number, minor = 0): boolean {
  if (engine?.product === 'opensearch') return major < 7 || (major === 7 && minor <= 10);
  return engine !== undefined && !isBefore(engine, major, minor);
}

async function askVersion(cluster: Cluster, signal?: AbortSignal): Promise<Version> {
  const options = { signal, repeat: true };
  try {
    const reply = await cluster.send({ method: 'GET', path: '/' }, options);
    return (reply as { version?: Version } | undefined)?.version ?? {};
  } catch (thrown) {
    // Minimal builds of 8 and 9 have no root route.
    if (!isLasting(thrown) || thrown.status !== 405) throw thrown;
  }
  const querystring = { filter_path: 'nodes.*.version' };
  const request = { method: 'GET', path: '/_nodes/_local', querystring } as const;
  const reply = (await cluster.send(request, options)) as {
    nodes?: Record<string, { version: string }>;
  };
  return { number: Object.values(reply.nodes ?? {})[0]?.version };
}
