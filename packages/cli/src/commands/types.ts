import { printTypes } from '@harvestql/builder';
import { SetupError, type Compiler } from '@harvestql/core';
import { print } from '../output/stdout.js';
import type { SelectorFlags } from '../run/selector.js';
import { withSelector } from '../run/with-query.js';
import { compilerOf, loadSettings } from '../setup/settings.js';

/** From the records or the cluster that the flags name, or else from the mapping alone. */
export async function types(flags: SelectorFlags): Promise<void> {
  const show = ({ fields, operators }: Compiler): Promise<void> =>
    print(printTypes(fields, operators).trimEnd());
  if ((flags.records ?? flags.url ?? flags.index) === undefined) {
    const settings = await loadSettings(flags, { usesTarget: false });
    if (settings.mapping) return show(compilerOf(settings));
    if (!settings.config.cluster && !settings.config.records) {
      throw new SetupError('Give --mapping, --url and --index, or --records.');
    }
  }
  return withSelector(flags, async ({ selector, run }) =>
    show((await selector.inspect(run)).compiler),
  );
}
