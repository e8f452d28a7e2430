import type { RecordsEvaluator } from '@harvestql/records';
import { REPORTS, type ReportName } from '@harvestql/reports/support';
import type { ReportRequest, ReportRow } from '@harvestql/reports/support';
import type { Answers, ResultOf } from './source.js';

export function recordAnswers(evaluator: RecordsEvaluator, signal: AbortSignal): Answers {
  async function runReport(
    report: ReportRow,
    parameters: ReportRequest['parameters'],
    query: string | undefined,
  ): Promise<unknown> {
    const request = { query, parameters, options: { signal } };
    if (report.kind === 'json') return report.run(evaluator, request);
    const { format, pieces } = report.run(evaluator, request);
    const all: string[] = [];
    for await (const piece of pieces) all.push(piece);
    return new Blob(all, { type: report.mediaTypes[format] });
  }

  return {
    async describe() {
      const { compiler, mapping } = await evaluator.inspect({ signal });
      return {
        name: '',
        mapping,
        fields: await evaluator.fields({ signal }),
        definitions: compiler.definitions(),
        operators: compiler.operators.map(({ name, summary, accepts, field }) => ({
          name,
          summary,
          accepts,
          field,
        })),
        notices: evaluator.records.notices.map(({ message }) => message),
        off: {},
      };
    },
    async check(query) {
      const { compiler } = await evaluator.inspect({ signal });
      return compiler.validate(query);
    },
    count: (query) => evaluator.count(query, { signal }),
    report: <Name extends ReportName>(name: Name, parameters: object, query?: string) =>
      runReport(REPORTS[name], { ...parameters }, query) as Promise<ResultOf<Name>>,
  };
}
