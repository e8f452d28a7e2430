import type { Diagnostic } from '@harvestql/core';
import type { IndexState } from '@harvestql/evaluator';
import { openSelector, type SelectorFlags } from '../run/selector.js';
import { untilStopped } from '../run/until-stopped.js';
import type { ChosenCompiler } from '../setup/cluster-compiler.js';
import type { Settings } from '../setup/settings.js';

/** The compiler that `count` and `ids` would use on the records, with the mapping that they suggest. */
export async function recordsCompiler(
  settings: Settings,
  flags: SelectorFlags,
  isStdinTaken: boolean,
): Promise<ChosenCompiler> {
  const warnings: Diagnostic[] = [];
  const selector = await openSelector(settings, flags, {
    isStdinTaken,
    // They are on standard error already, so only a JSON result repeats them.
    onNotice: (notice) =>
      void (flags.json && warnings.push({ severity: 'warning', ...notice, pointer: '' })),
  });
  let state: IndexState | undefined;
  // Closing removes the temporary files of a join, also after a signal.
  await untilStopped(async (signal) => {
    state = await selector.inspect({ signal });
  }).finally(() => selector.close());
  return state ? { compiler: state.compiler, warnings } : process.exit();
}
