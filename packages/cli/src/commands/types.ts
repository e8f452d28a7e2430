import { printTypes } from '@harvestql/builder';
import { SetupError, type Compiler } from '@harvestql/core';
import { warnOfIgnoredFlags } from '../backends/ignored-flags.js';
import { namesBackend } from '../backends/open-backend.js';
import { print } from '../output/stdout.js';
import { withEvaluator } from '../run/with-query.js';
import type { Flags } from '../setup/options.js';
import { compilerOf, loadSettings } from '../setup/settings.js';

/** From the backend that the flags name, or else from the mapping alone, or from the config's backend. */
export async function types(flags: Flags): Promise<void> {
  const show = ({ fields, operators }: Compiler): Promise<void> =>
    print(printTypes(fields, operators).trimEnd());
  if (!namesBackend(flags)) {
    const settings = await loadSettings(flags);
    if (settings.mapping) {
      warnOfIgnoredFlags(settings, { purpose: 'parse' }, undefined);
      return show(compilerOf(settings));
    }
    const { backend, cluster, records } = settings.config;
    if (!backend && !cluster && !records) {
      throw new SetupError('Give --mapping, --url and --index, or --records.');
    }
  }
  return withEvaluator(flags, async ({ evaluator, run }) =>
    show((await evaluator.inspect(run)).compiler),
  );
}
