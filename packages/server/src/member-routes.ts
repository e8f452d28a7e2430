import type { Member, MembersOptions } from '@harvestql/reports';
import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import { sendDownload } from './download.js';
import { sendError } from './error-replies.js';
import { queryOf } from './exchange.js';
import type { LongRuns } from './long-runs.js';
import { switched } from './offer.js';
import type { ServerOptions } from './options.js';
import { Parameters } from './parameters.js';
import { MOST_LISTED } from './report-routes.js';
import { startReport } from './report-run.js';

const DEFAULT_MEMBERS = 100;
const OF_LINES = ['fields', 'per', 'sort', 'limit'] as const;

/** The routes that show single records. */
export function addMemberRoutes(
  app: FastifyInstance,
  options: ServerOptions,
  guard: RouteShorthandOptions,
  runs: LongRuns,
): void {
  const ofMembers = switched(options, 'members', guard);

  app.post('/members', ofMembers, async (request, reply) => {
    const asked = new Parameters(request, OF_LINES);
    const limit = asked.number('limit', 0, MOST_LISTED) ?? DEFAULT_MEMBERS;
    const wanted = { ...linesOf(asked), limit: limit + 1 };
    const { reports, run, answer } = startReport(options, runs, reply);
    const members: Member[] = [];
    for await (const member of reports.members(queryOf(request), { ...wanted, ...run })) {
      members.push(member);
    }
    return answer({ members: members.slice(0, limit), more: members.length > limit });
  });

  app.post('/timeline', ofMembers, async (request, reply) => {
    const id = new Parameters(request, ['id']).required('id');
    const { reports, run, answer } = startReport(options, runs, reply);
    const timeline = await reports.timeline(queryOf(request), id, run);
    if (timeline) return answer(timeline);
    // The same for an id that does not exist, and for one that a guard keeps back.
    return sendError(reply, 404, 'not-a-member', 'The query selects no record with that id.');
  });

  app.post('/export', switched(options, 'export', guard), async (request, reply) => {
    const asked = new Parameters(request, [...OF_LINES, 'format', 'name']);
    const format = asked.choice('format', ['csv', 'ndjson']) ?? 'csv';
    const wanted = { ...linesOf(asked), limit: asked.number('limit', 0), format };
    const name = asked.text('name');
    const { reports, run } = startReport(options, runs, reply);
    const pieces = reports.export(queryOf(request), { ...wanted, ...run });
    await sendDownload(reply, pieces, { format, name, signal: run.signal });
  });
}

function linesOf(asked: Parameters<(typeof OF_LINES)[number]>): MembersOptions {
  return { fields: asked.list('fields'), per: asked.text('per'), sort: asked.list('sort') };
}
