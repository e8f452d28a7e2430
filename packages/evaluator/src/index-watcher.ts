import { createCompiler, SetupError, type FieldSchema, type Target } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { es2 } from '@harvestql/target-es2';
import { es7 } from '@harvestql/target-es7';
import type { Cluster } from './cluster.js';
import { detectEngine } from './detect-engine.js';
import { EngineError } from './engine-error.js';
import type { EvaluatorOptions, IndexState } from './evaluator.js';

/** Reads the mapping before every query, and makes a new compiler when it has changed. */
export function watchIndex(
  cluster: Cluster,
  indexPath: string,
  options: EvaluatorOptions,
): (signal?: AbortSignal) => Promise<IndexState> {
  const { plugins, timeZone, limits, clock, optimize, engineLimits } = options;
  const compilerFor = (target: Target<object>, schema?: FieldSchema): IndexState['compiler'] =>
    createCompiler({ plugins, target, schema, timeZone, limits, clock, optimize });
  // A bad set-up throws now, not at the first query.
  const { targetName } = compilerFor(options.target ?? es7({ engineLimits }), options.schema);
  if (targetName === 'es2-legacy' || targetName === 'memory') {
    throw new SetupError(`No engine runs the output of the target ${targetName}.`);
  }

  let known: { text: string | undefined; state: IndexState } | undefined;
  return async (signal) => {
    const mapping = options.schema ? undefined : await readMapping(cluster, indexPath, signal);
    const text = JSON.stringify(mapping);
    if (known && known.text === text) return known.state;
    const target =
      options.target ??
      { es2, es7 }[await detectEngine(cluster, mapping, signal)]({ engineLimits });
    const schema = options.schema ?? toSchema(mapping);
    known = { text, state: { compiler: compilerFor(target, schema), schema, mapping } };
    return known.state;
  };
}

async function readMapping(
  cluster: Cluster,
  index: string,
  signal?: AbortSignal,
): Promise<unknown> {
  try {
    const mapping = await cluster.repeatable({ method: 'GET', path: `${index}/_mapping` }, signal);
    if (Object.keys(mapping ?? {}).length > 0) return mapping;
    throw new EngineError('no-such-index', 'No index has that name or fits that pattern.');
  } catch (thrown) {
    if (!(thrown instanceof EngineError) || thrown.status !== 403) throw thrown;
    // Field capabilities would be allowed, but hide ignore_above, analysers and normalizers.
    const message =
      'This account may not read the mapping. Grant it view_index_metadata on the index, or give the mapping and the target yourself.';
    throw new EngineError('not-authorized', message, 403);
  }
}

function toSchema(mapping: unknown): FieldSchema {
  try {
    return schemaFromMapping(mapping);
  } catch (thrown) {
    if (!(thrown instanceof SetupError)) throw thrown;
    throw new EngineError('unsupported-engine', 'The server did not answer with a mapping.');
  }
}
