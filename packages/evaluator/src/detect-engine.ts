import type { Cluster } from './cluster.js';
import { EngineError } from './engine-error.js';

interface Version {
  readonly number?: string;
  readonly distribution?: string;
}

type MappingReply = Readonly<Record<string, { readonly mappings?: object }>>;

export async function detectEngine(
  cluster: Cluster,
  mapping: unknown,
  signal: AbortSignal | undefined,
): Promise<'es2' | 'es7'> {
  let version: Version;
  try {
    version = await askVersion(cluster, signal);
  } catch (thrown) {
    if (!(thrown instanceof EngineError) || thrown.status !== 403) throw thrown;
    if (mapping) return hasTypeLevel(mapping as MappingReply) ? 'es2' : 'es7';
    const message = 'This account may not ask the version of the cluster. Name the target.';
    throw new EngineError('not-authorized', message, 403);
  }
  const major = Number.parseInt(version.number ?? '');
  // OpenSearch 2 shares its major number with Elasticsearch 2.
  if (version.distribution === 'opensearch' || major >= 5) return 'es7';
  if (major === 2) return 'es2';
  const found = Number.isNaN(major) ? 'names no version' : `is version ${major}`;
  const message = `The server ${found}. Elasticsearch 2, 5 and later, and OpenSearch are supported.`;
  throw new EngineError('unsupported-engine', message);
}

export async function askVersion(
  cluster: Cluster,
  signal: AbortSignal | undefined,
): Promise<Version> {
  try {
    const reply = await cluster.repeatable({ method: 'GET', path: '/' }, signal);
    return (reply as { version?: Version } | undefined)?.version ?? {};
  } catch (thrown) {
    // Minimal builds of 8 and 9 have no root route.
    if (!(thrown instanceof EngineError) || thrown.status !== 405) throw thrown;
  }
  const querystring = { filter_path: 'nodes.*.version' };
  const request = { method: 'GET', path: '/_nodes/_local', querystring } as const;
  const reply = (await cluster.repeatable(request, signal)) as {
    nodes?: Record<string, { version: string }>;
  };
  return { number: Object.values(reply.nodes ?? {})[0]?.version };
}

function hasTypeLevel(reply: MappingReply): boolean {
  return Object.values(reply).some(({ mappings = {} }) =>
    Object.entries(mappings).some(
      ([key, body]) => key !== 'properties' && key !== '_meta' && body?.properties !== undefined,
    ),
  );
}
