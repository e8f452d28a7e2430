import { SetupError } from '@harvestql/core';
import type { ExportOptions } from '@harvestql/reports';
import { print, write } from '../output/stdout.js';
import type { SelectorFlags } from '../run/selector.js';
import { withQuery } from '../run/with-query.js';
import { explainEmpty } from './empty-result.js';
import { writeWhole } from './whole-file.js';
import { withProgress } from './with-progress.js';

interface ExportFlags
  extends SelectorFlags, Pick<ExportOptions, 'fields' | 'per' | 'sort' | 'limit' | 'format'> {
  readonly output?: string;
}

export async function exportRecords(file: string | undefined, flags: ExportFlags): Promise<void> {
  const { fields, per, sort, limit, json } = flags;
  const output = flags.output === '-' ? undefined : flags.output;
  const isOneValue = json && output === undefined;
  if (isOneValue && flags.format) {
    throw new SetupError('Give --json or --format. Both go together only with --output.');
  }
  const format = isOneValue ? 'ndjson' : flags.format;
  // Relevance takes two passes.
  const use = { onePass: sort === undefined };
  await withQuery(
    file,
    flags,
    async (query, session) => {
      let hasLines = false;
      const isWhole = await withProgress(session, async (run, clearProgress) => {
        async function* pieces(): AsyncGenerator<string> {
          let hasHeader = format !== 'ndjson';
          const options = { ...run, fields, per, sort, limit, format };
          for await (const piece of session.selector.export(query, options)) {
            // With --json, `ok` comes last, so that a result that was cut off is not valid JSON.
            const start = hasLines ? ',' : '{"members":[';
            hasLines ||= !hasHeader || piece.indexOf('\n') < piece.length - 1;
            hasHeader = false;
            if (process.stdout.isTTY) clearProgress();
            yield isOneValue ? start + piece.slice(0, -1).replaceAll('\n', ',') : piece;
          }
        }
        if (output !== undefined) return writeWhole(output, pieces()).then(() => true);
        for await (const piece of pieces()) if (!(await write(piece))) return false;
        return true;
      });
      if (!isWhole) return;
      if (!hasLines && limit !== 0) await explainEmpty(query, session);
      const start = !isOneValue ? '{' : hasLines ? '],' : '{"members":[],';
      if (json) await print(`${start}"ok":true,"diagnostics":${JSON.stringify(session.warnings)}}`);
    },
    use,
  );
}
