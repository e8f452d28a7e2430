import { createProgress } from '../output/progress.js';
import { print } from '../output/stdout.js';
import type { SelectorFlags } from '../run/selector.js';
import { withQuery } from '../run/with-query.js';

export function count(file: string | undefined, flags: SelectorFlags): Promise<void> {
  return withQuery(
    file,
    flags,
    async (query, { selector, run, warnings }) => {
      const progress = createProgress();
      const count = await selector
        .count(query, { ...run, onProgress: progress.show })
        .finally(progress.clear);
      await print(JSON.stringify(flags.json ? { ok: true, count, diagnostics: warnings } : count));
    },
    { onePass: true },
  );
}
