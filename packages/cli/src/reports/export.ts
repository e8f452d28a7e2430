import { SetupError } from '@harvestql/core';
import { REPORTS } from '@harvestql/reports/support';
import { print, write } from '../output/stdout.js';
import type { Flags } from '../setup/options.js';
import { withQuery } from '../run/with-query.js';
import { explainEmpty } from './empty-result.js';
import { parametersIn } from './presentation.js';
import { writeWhole } from './whole-file.js';
import { withProgress } from './with-progress.js';

interface ExportFlags extends Flags {
  readonly output?: string;
}

export async function action(file: string | undefined, flags: ExportFlags): Promise<void> {
  const { json } = flags;
  const given = parametersIn(flags, REPORTS.export.parameters);
  const { sort, limit } = given;
  const output = flags.output === '-' ? undefined : flags.output;
  const isOneValue = json && output === undefined;
  if (isOneValue && given.format) {
    throw new SetupError('Give --json or --format. Both go together only with --output.');
  }
  const format = isOneValue ? 'ndjson' : given.format;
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
          const request = { query, parameters: { ...given, format }, options: run };
          for await (const piece of REPORTS.export.run(session.evaluator, request).pieces) {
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
