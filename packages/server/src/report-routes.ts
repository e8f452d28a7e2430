import { decodeText } from '@harvestql/core/reading';
import type { Hint } from '@harvestql/reports';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { queryOf, whileConnected } from './exchange.js';
import type { LongRuns } from './long-runs.js';
import { switched, whyOff } from './offer.js';
import type { ServerOptions } from './options.js';
import { badRequest, Parameters } from './parameters.js';
import { reportsOf, startReport, type ReportRun } from './report-run.js';
import { censorBreakdown } from './small-counts/breakdown.js';
import { censorFunnel } from './small-counts/funnel.js';
import { withoutFolders } from './without-folders.js';

/** Of the items in a reply that is built in memory. */
export const MOST_LISTED = 10_000;
const DEFAULT_GROUPS = 1000;
const DEFAULT_VALUES = 20;

/** The routes that count records, and show none. */
export function addReportRoutes(
  app: FastifyInstance,
  options: ServerOptions,
  guard: RouteShorthandOptions,
  runs: LongRuns,
): void {
  const { minCount } = options;

  app.get('/fields', guard, async (_request, reply) => ({
    ok: true,
    fields: await reportsOf(options).fields(whileConnected(reply)),
  }));

  app.post('/funnel', guard, async (request, reply) => {
    const { reports, run, answer } = startReport(options, runs, reply);
    const funnel = await reports.funnel(queryOf(request), run);
    return answer(minCount ? censorFunnel(funnel, minCount) : funnel);
  });

  app.post('/breakdown', switched(options, 'breakdown', guard), async (request, reply) => {
    const asked = new Parameters(request, ['by', 'limit']);
    const limit = asked.number('limit', 1, MOST_LISTED) ?? DEFAULT_GROUPS;
    const wanted = { by: asked.all('by'), limit: minCount ? limit + 1 : limit };
    const { reports, run, answer } = startReport(options, runs, reply);
    const breakdown = await reports.breakdown(queryOf(request), { ...wanted, ...run });
    return answer(minCount ? censorBreakdown(breakdown, minCount, limit) : breakdown);
  });

  async function values(request: FastifyRequest, reply: FastifyReply): Promise<object> {
    const asked = new Parameters(request, ['field', 'prefix', 'ignoreCase', 'limit']);
    const field = asked.required('field');
    const limit = asked.number('limit', 1, MOST_LISTED) ?? DEFAULT_VALUES;
    const ignoreCase = asked.choice('ignoreCase', ['true', 'false']) === 'true';
    const prefix = prefixOf(request, asked.text('prefix'));
    const { reports, run, answer } = startReport(options, runs, reply);
    // One more, so that `more` need not speak of values that are hidden.
    const found = await reports.values(field, { prefix, ignoreCase, limit: limit + 1, ...run });
    const shown = found.values.filter(({ count }) => count >= (minCount ?? 1));
    return answer({ ...found, values: shown.slice(0, limit), more: shown.length > limit });
  }
  const ofValues = switched(options, 'values', guard);
  app.get('/values', ofValues, values).post('/values', ofValues, values);

  app.post('/hints', guard, async (request, reply) => {
    const report = startReport(options, runs, reply);
    const suggest = whyOff(options, 'values') === undefined;
    const hints = await report.reports.hints(queryOf(request), { suggest, ...report.run });
    const shown: Hint[] = [];
    for (const each of hints) {
      const { nearest, hint, ...bare } = each;
      const isRare = minCount && nearest !== undefined && (await countOf(each, report)) < minCount;
      shown.push(isRare ? bare : { ...bare, hint, nearest });
    }
    return report.answer({ hints: withoutFolders(shown) });
  });
}

/** In a body, it stays out of the logs of proxies. */
function prefixOf({ body }: FastifyRequest, inUrl: string | undefined): string | undefined {
  if (!(body instanceof Uint8Array) || body.length === 0) return inUrl || undefined;
  if (inUrl !== undefined) throw badRequest('Give the prefix in the URL or as the body, not both.');
  return decodeText(body);
}

/** The records that have the suggested value. 0 if it is not even among the commonest. */
async function countOf({ field, nearest }: Hint, { reports, run }: ReportRun): Promise<number> {
  const wanted = { limit: MOST_LISTED, signal: run.signal };
  const { values } = await reports.values(field, wanted);
  return values.find(({ value }) => value === nearest)?.count ?? 0;
}
