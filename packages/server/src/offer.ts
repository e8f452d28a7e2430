import { SetupError } from '@harvestql/core';
import { didYouMean, either, quote } from '@harvestql/core/support';
import { REPORT_NAMES, REPORTS, type ReportName } from '@harvestql/reports/support';
import type { FastifyReply, RouteShorthandOptions } from 'fastify';
import { sendError } from './error-replies.js';
import type { ServerOptions, ValueRoute } from './options.js';

/** The words that `--routes` takes. */
export const VALUE_ROUTES: readonly ValueRoute[] = [
  ...new Set(REPORT_NAMES.flatMap((name) => REPORTS[name].switch ?? [])),
];

/** The routes that may be off. */
export type Switchable = ReportName | 'idents';

/** Throws a `SetupError` for an option that would offer more, or less, than was meant. */
export function checkOffer({ routes = [], minCount, maxRuns }: ServerOptions): void {
  const advice = `The routes that can be switched on are ${VALUE_ROUTES.join(', ')}.`;
  if (!Array.isArray(routes)) throw new SetupError(`"routes" must be a list. ${advice}`);
  for (const name of routes) {
    if (VALUE_ROUTES.includes(name)) continue;
    const hint = didYouMean(String(name), VALUE_ROUTES) ?? advice;
    throw new SetupError(`There is no route ${quote(name)} to switch on. ${hint}`);
  }
  for (const [name, value] of Object.entries({ minCount, maxRuns })) {
    if (value === undefined || (Number.isSafeInteger(value) && value > 0)) continue;
    throw new SetupError(`"${name}" must be a whole number above 0, not ${quote(value)}.`);
  }
}

/** Nothing if it is on. */
export function whyOff(
  { routes = [], minCount }: ServerOptions,
  route: Switchable,
): string | undefined {
  const report = route === 'idents' ? undefined : REPORTS[route];
  const name = report?.switch;
  if (minCount !== undefined && !(report?.kind === 'json' && report.runCensored)) {
    return `The route ${quote(name ?? route)} shows single records, so it is off while the service runs with --min-count.`;
  }
  if (name === undefined || routes.includes(name)) return undefined;
  const ways = [
    `start the service with --routes ${name}`,
    'list it under "service.routes" in the config',
  ];
  return `The route ${quote(name)} shows values of the records, and is off. To switch it on, ${either(ways)}.`;
}

/** The options of a route that may be off. The guard comes first. */
export function switched(
  options: ServerOptions,
  name: Switchable,
  guard: RouteShorthandOptions,
): RouteShorthandOptions {
  const message = whyOff(options, name);
  if (message === undefined) return guard;
  const refuse = async (_request: unknown, reply: FastifyReply): Promise<FastifyReply> =>
    sendError(reply, 403, 'route-off', message);
  return { ...guard, preParsing: refuse };
}
