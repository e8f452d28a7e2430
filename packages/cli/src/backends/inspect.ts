import type { Diagnostic } from '@harvestql/core';
import type { IndexState } from '@harvestql/evaluator';
import { untilStopped } from '../run/until-stopped.js';
import { compilerOf, type Settings } from '../setup/settings.js';
import type { OpenBackend } from './backend.js';

/** The compiler that `count` and `ids` would use, or one for the shown target with its schema. */
export async function inspectAndClose(
  { evaluator, shownTarget }: OpenBackend,
  settings: Settings,
  onWarnings: (warnings: readonly Diagnostic[]) => void,
): Promise<IndexState> {
  let state: IndexState | undefined;
  // Closing removes the temporary files of a join, also after a signal.
  await untilStopped(async (signal) => {
    state = await evaluator.inspect({ signal, onWarnings });
  }).finally(() => evaluator.close());
  if (!state) process.exit();
  if (!shownTarget) return state;
  const { schema } = state;
  const compilerOptions = { ...settings.compilerOptions, schema };
  return { compiler: compilerOf({ ...settings, compilerOptions }, shownTarget), schema };
}
