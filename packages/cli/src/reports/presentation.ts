import type { ParameterTable, ValuesOf } from '@harvestql/core/support';
import type { JsonReport } from '@harvestql/reports/support';
import { print } from '../output/stdout.js';
import type { Flags } from '../setup/options.js';
import { withQuery, withEvaluator, type Session } from '../run/with-query.js';
import { explainEmpty } from './empty-result.js';
import { withProgress } from './with-progress.js';

/** `file` has the query, if the report takes one. */
export type ReportAction = (file: string | undefined, flags: Flags) => Promise<void>;

/** How the command shows the result of a report. */
interface Presentation<Table, Result> {
  draw(result: Result, parameters: ValuesOf<Table>): string;
  /** Whether the query selects no record. The command then warns of values that none has. */
  isEmpty?(result: Result): boolean;
  /** What `--json` prints, if that is not all of the result. */
  toJson?(result: Result): object;
}

/** The action of a command that runs the report, and prints its result. */
export function presenting<Table extends ParameterTable, Result extends object>(
  report: JsonReport<Table, string, Result, unknown>,
  { draw, isEmpty, toJson = (result) => result }: Presentation<Table, Result>,
): ReportAction {
  return (file, flags) => {
    const parameters = parametersIn(flags, report.parameters);
    async function show(query: Uint8Array | undefined, session: Session): Promise<void> {
      const { evaluator, warnings: diagnostics } = session;
      const result = await withProgress(session, (options) =>
        report.run(evaluator, { query, parameters, options }),
      );
      if (query && isEmpty?.(result)) await explainEmpty(query, session);
      if (!flags.json) return print(draw(result, parameters));
      await print(JSON.stringify({ ok: true, ...toJson(result), diagnostics }));
    }
    if (report.takesQuery) return withQuery(file, flags, show);
    return withEvaluator(flags, (session) => show(undefined, session));
  };
}

/** The flags that are the report's own. */
export function parametersIn<Table extends ParameterTable>(
  flags: object,
  table: Table,
): ValuesOf<Table> {
  const own = Object.entries(flags).filter(([key]) => Object.hasOwn(table, key));
  return Object.fromEntries(own) as ValuesOf<Table>;
}
