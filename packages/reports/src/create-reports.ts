import type { ReportContext } from './report-context.js';
import type { ReportOptions, Reports } from './reports.js';
import type { ReportSource } from './source.js';

/** `open` is called for each report, with its query if it has one. The code of a report is loaded when it is first asked for. */
export function createReports(
  open: (options: ReportOptions, query?: unknown) => Promise<ReportSource>,
): Reports {
  async function start(options: ReportOptions, query?: unknown): Promise<ReportContext> {
    const { ReportContext } = await import('./report-context.js');
    return new ReportContext(await open(options, query), options);
  }
  return {
    funnel: async (query, options = {}) =>
      (await import('./funnel/funnel.js')).funnel(await start(options, query), query),
    breakdown: async (query, options = { by: [] }) =>
      (await import('./groups/breakdown.js')).breakdown(
        await start(options, query),
        query,
        options,
      ),
    fields: async (options = {}) => (await import('./fields.js')).fields(await start(options)),
    values: async (field, options = {}) =>
      (await import('./groups/values.js')).values(await start(options), field, options),
    async *members(query, options = {}) {
      const { members } = await import('./members/members.js');
      yield* members(await start(options, query), query, options);
    },
    async *export(query, options = {}) {
      const { exportText } = await import('./members/export-text.js');
      yield* exportText(await start(options, query), query, options);
    },
    timeline: async (query, id, options = {}) =>
      (await import('./members/timeline.js')).timeline(await start(options, query), query, id),
    hints: async (query, options = {}) =>
      (await import('./hints.js')).hints(await start(options, query), query, options),
  };
}
