import type { Diagnostic } from '@harvestql/core';
import type { ReportOptions, Reports } from '@harvestql/reports';
import type { FastifyReply } from 'fastify';
import { RequestError } from './error-replies.js';
import { noteWarnings, whileConnected } from './exchange.js';
import type { LongRuns } from './long-runs.js';
import type { ServerOptions } from './options.js';
import { shownForRun } from './shown-diagnostics.js';

export interface ReportRun {
  readonly reports: Reports;
  readonly run: ReportOptions & { readonly signal: AbortSignal };
  /** The reply, as the command prints it with `--json`. */
  answer(report: object): Promise<object>;
}

/** Takes a place among the long runs. */
export function startReport(
  options: ServerOptions,
  runs: LongRuns,
  reply: FastifyReply,
): ReportRun {
  const reports = reportsOf(options);
  runs.enter(reply);
  const warnings: Diagnostic[] = [];
  function onWarnings(more: readonly Diagnostic[]): void {
    warnings.push(...more);
    noteWarnings(reply, warnings);
  }
  const { minCount } = options;
  return {
    reports,
    run: { ...whileConnected(reply), onWarnings },
    async answer(report) {
      const diagnostics = await shownForRun(warnings, options, reply);
      return { ok: true, ...report, minCount, diagnostics };
    },
  };
}

export function reportsOf({ evaluator }: ServerOptions): Reports {
  if (evaluator?.funnel) return evaluator as Reports;
  throw new RequestError(404, 'no-reports', 'The evaluator of this service gives no reports.');
}
