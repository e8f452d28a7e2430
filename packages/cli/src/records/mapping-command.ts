import { printJson } from '../output/stdout.js';
import type { SelectorFlags } from '../run/selector.js';
import { withSelector } from '../run/with-query.js';

/** Prints the mapping alone, with `--json` too, so that `--mapping` and an engine both take it. */
export function mapping(flags: SelectorFlags): Promise<void> {
  return withSelector(flags, async ({ selector, settings, run }) => {
    await printJson((await selector.inspect(run)).mapping ?? settings.mapping);
  });
}
