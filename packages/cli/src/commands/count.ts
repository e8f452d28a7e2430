import { createProgress } from '../output/progress.js';
import { print } from '../output/stdout.js';
import { explainEmpty } from '../reports/empty-result.js';
import { withQuery } from '../run/with-query.js';
import type { Flags } from '../setup/options.js';

export function count(file: string | undefined, flags: Flags): Promise<void> {
  return withQuery(
    file,
    flags,
    async (query, session) => {
      const { evaluator, run, warnings } = session;
      const progress = createProgress();
      const count = await evaluator
        .count(query, { ...run, onProgress: progress.show })
        .finally(progress.clear);
      if (count === 0) await explainEmpty(query, session);
      await print(JSON.stringify(flags.json ? { ok: true, count, diagnostics: warnings } : count));
    },
    { onePass: true },
  );
}
