import { EngineError } from '@harvestql/evaluator';
import { createProgress } from '../output/progress.js';
import { write } from '../output/stdout.js';
import { explainEmpty } from '../reports/empty-result.js';
import { withQuery } from '../run/with-query.js';
import type { Flags } from '../setup/options.js';

const CHUNK_LENGTH = 32 * 1024;

export function ids(file: string | undefined, flags: Flags): Promise<void> {
  return withQuery(
    file,
    flags,
    async (query, session) => {
      const { evaluator, run, warnings } = session;
      const progress = createProgress();
      const flush = (text: string): Promise<boolean> => {
        if (process.stdout.isTTY) progress.clear();
        return write(text);
      };
      // With --json, `ok` comes last, so that a result that was cut off is not valid JSON.
      let pending = flags.json ? '{"ids":[' : '';
      let separator = '';
      try {
        for await (const id of evaluator.ids(query, { ...run, onProgress: progress.show })) {
          pending += flags.json ? separator + JSON.stringify(id) : lineOf(id);
          separator = ',';
          if (pending.length < CHUNK_LENGTH) continue;
          if (!(await flush(pending))) return;
          pending = '';
        }
        if (separator === '') {
          progress.clear();
          await explainEmpty(query, session);
        }
        const end = `],"ok":true,"diagnostics":${JSON.stringify(warnings)}}\n`;
        await flush(flags.json ? pending + end : pending);
      } finally {
        progress.clear();
      }
    },
    { onePass: true },
  );
}

function lineOf(id: string): string {
  if (!/[\r\n]/.test(id)) return `${id}\n`;
  throw new EngineError('refused', 'An id has a line break, and would read as two. Use --json.');
}
