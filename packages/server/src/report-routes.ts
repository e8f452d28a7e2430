import type { Diagnostic } from '@harvestql/core';
import { decodeText } from '@harvestql/core/reading';
import type { ParameterTable } from '@harvestql/core/support';
import type { Reports } from '@harvestql/reports';
import { REPORT_NAMES, REPORTS } from '@harvestql/reports/support';
import type { JsonReport, ReportRequest, ReportRow } from '@harvestql/reports/support';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { sendDownload } from './download.js';
import { RequestError } from './error-replies.js';
import { noteWarnings, queryOf, whileConnected } from './exchange.js';
import type { LongRuns } from './long-runs.js';
import { switched, whyOff } from './offer.js';
import type { ServerOptions } from './options.js';
import { badRequest, readParameters } from './parameters.js';
import { shownForRun } from './shown-diagnostics.js';
import { withoutFolders } from './without-folders.js';

const FILE_PARAMETERS: ParameterTable = {
  name: { type: 'text', summary: 'the name of the file (default: cohort)' },
};

export function methodsOf({ takesQuery, bodyParameter }: ReportRow): ('GET' | 'POST')[] {
  if (takesQuery) return ['POST'];
  return bodyParameter ? ['GET', 'POST'] : ['GET'];
}

export function urlParametersOf({ kind, parameters }: ReportRow): ParameterTable {
  return kind === 'file' ? { ...parameters, ...FILE_PARAMETERS } : parameters;
}

/** A route for each row of the table of reports. */
export function addReportRoutes(
  app: FastifyInstance,
  options: ServerOptions,
  guard: RouteShorthandOptions,
  runs: LongRuns,
): void {
  const { minCount } = options;
  const showsValues = whyOff(options, 'values') === undefined;

  async function answer(report: ReportRow, reply: FastifyReply): Promise<object | void> {
    const given = parametersOf(report, reply.request);
    const reports = reportsOf(options);
    const { signal } = whileConnected(reply);
    if (report.kind === 'json' && report.readsOnlySchema) {
      const request = { parameters: given, options: { signal } };
      return { ok: true, ...(await resultOf(report, reports, request, minCount)) };
    }

    runs.enter(reply);
    const warnings: Diagnostic[] = [];
    function onWarnings(more: readonly Diagnostic[]): void {
      warnings.push(...more);
      noteWarnings(reply, warnings);
    }
    const query = report.takesQuery ? queryOf(reply.request) : undefined;
    const request = { query, parameters: given, options: { signal, onWarnings }, showsValues };
    if (report.kind === 'file') {
      const { name = '', ...parameters } = given;
      const { format, pieces } = report.run(reports, { ...request, parameters });
      const mediaType = report.mediaTypes[format];
      return sendDownload(reply, pieces, { format, mediaType, name: String(name), signal });
    }
    const result = await resultOf(report, reports, request, minCount);
    const diagnostics = await shownForRun(warnings, options, reply);
    return { ok: true, ...result, minCount, diagnostics };
  }

  for (const name of REPORT_NAMES) {
    const report: ReportRow = REPORTS[name];
    app.route({
      ...switched(options, name, guard),
      method: methodsOf(report),
      url: `/${name}`,
      handler: (_request, reply) => answer(report, reply),
    });
  }
}

function parametersOf(report: ReportRow, request: FastifyRequest): ReportRequest['parameters'] {
  const inUrl = readParameters(request, urlParametersOf(report));
  const [name, { body }] = [report.bodyParameter, request];
  if (!name || !(body instanceof Uint8Array) || body.length === 0) return inUrl;
  if (name in inUrl) throw badRequest(`Give the ${name} in the URL or as the body, not both.`);
  return { ...inUrl, [name]: decodeText(body) };
}

function reportsOf({ evaluator }: ServerOptions): Reports {
  if (evaluator?.funnel) return evaluator as Reports;
  throw new RequestError(404, 'no-reports', 'The evaluator of this service gives no reports.');
}

async function resultOf(
  report: JsonReport,
  reports: Reports,
  request: ReportRequest,
  minCount: number | undefined,
): Promise<object> {
  const result = await (minCount
    ? report.runCensored?.(reports, request, minCount)
    : report.run(reports, request));
  if (result === undefined) {
    const { code = 'not-found', message = 'There is no result.' } = report.notFound ?? {};
    throw new RequestError(404, code, message);
  }
  // The items of a list, such as hints, may have a place in a file of the library.
  const parts = Object.entries(result).map(([key, part]) => [
    key,
    Array.isArray(part) ? withoutFolders(part) : part,
  ]);
  return Object.fromEntries(parts);
}
