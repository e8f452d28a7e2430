import { SetupError } from '@harvestql/core';

/** The server that will run the queries. */
export interface MappingEngine {
  readonly product: 'elasticsearch' | 'opensearch';
  /** Such as "8.19.2". */
  readonly version: string;
}

export interface MappingOptions {
  /** Without it, a query is written so that no engine can answer it wrongly. */
  readonly engine?: MappingEngine;
}

export function checkEngine(engine: MappingEngine | undefined): void {
  if (engine === undefined) return;
  const isProduct = engine?.product === 'elasticsearch' || engine?.product === 'opensearch';
  if (isProduct && typeof engine.version === 'string' && /^\d+(?:\.|$)/.test(engine.version))
    return;
  throw new SetupError(
    'The option engine must be like { product: "elasticsearch", version: "8.19.2" }. The other product is "opensearch".',
  );
}

export function isAtLeast({ version }: MappingEngine, major: number, minor: number): boolean {
  const [own = 0, ownMinor = 0] = version.split('.').map((part) => Number.parseInt(part));
  return own > major || (own === major && ownMinor >= minor);
}

/** Whether it searches a field that has doc values and no index. Gives nothing if that is open. */
export function searchesDocValues(engine: MappingEngine | undefined): boolean | undefined {
  if (!engine) return undefined;
  if (engine.product === 'elasticsearch') return isAtLeast(engine, 8, 1);
  // OpenSearch learnt it type by type.
  return isAtLeast(engine, 2, 19) || (isAtLeast(engine, 2, 12) ? undefined : false);
}
