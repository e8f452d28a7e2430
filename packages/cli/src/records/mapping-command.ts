import { SetupError } from '@harvestql/core';
import { printJson } from '../output/stdout.js';
import { withEvaluator } from '../run/with-query.js';
import type { Flags } from '../setup/options.js';

/** Prints the mapping alone, with `--json` too, so that `--mapping` and an engine both take it. */
export function mapping(flags: Flags): Promise<void> {
  return withEvaluator(flags, async ({ evaluator, settings, run }) => {
    const mapping = (await evaluator.inspect(run)).mapping ?? settings.mapping;
    if (mapping === undefined) {
      throw new SetupError('This backend has no mapping. "harvestql fields" lists its fields.');
    }
    await printJson(mapping);
  });
}
