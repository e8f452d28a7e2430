import type { Compiler, Diagnostic } from '@harvestql/core';
import type { IndexState } from '@harvestql/evaluator';
import { evaluatorOf, isIndexForTarget, withRunnableTarget, type ClusterFlags } from './cluster.js';
import { compilerOf, type Settings } from './settings.js';

export interface ChosenCompiler extends Pick<IndexState, 'engine'> {
  readonly compiler: Compiler<object>;
  /** About the index, not the query. */
  readonly warnings: readonly Diagnostic[];
}

/** The compiler that `count` and `ids` would use, with its mapping, settings and version. */
export async function clusterCompiler(
  settings: Settings,
  flags: ClusterFlags,
): Promise<ChosenCompiler> {
  const runnable = withRunnableTarget(settings);
  const isOwnOutput = runnable !== settings;
  const isOffline = flags.url === undefined && isIndexForTarget(settings, flags);
  const evaluator = isOffline ? undefined : evaluatorOf(runnable, flags);
  const warnings: Diagnostic[] = [];
  if (!evaluator) return { compiler: compilerOf(settings), warnings };
  try {
    const { compiler, schema, engine } = await evaluator.inspect({
      onWarnings: (found) => warnings.push(...found),
    });
    if (!isOwnOutput) return { compiler, engine, warnings };
    const options = { ...settings.options, schema };
    return { compiler: compilerOf({ ...settings, options }), warnings };
  } finally {
    await evaluator.close();
  }
}
