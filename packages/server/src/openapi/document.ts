import { jsonSchemas, REPORT_NAMES } from '@harvestql/reports/support';
import { whyOff } from '../offer.js';
import type { ServerOptions } from '../options.js';
import { languageSchemas } from './language.js';
import { routesOfReport } from './reports.js';
import { ROUTES, type Route } from './routes.js';
import { schemasFor } from './schemas.js';
import { json, ref } from './shapes.js';

const failure = (description: string): object => json(description, ref('Failure'));

const GUARDED_FAILURES = {
  401: failure('The bearer token is missing or wrong.'),
  403: failure('The Host header is not a loopback name, or the route is off.'),
  500: failure('The records cannot be read, or the service failed.'),
  502: failure('The backend refused the request.'),
  503: failure('The backend is down, or its result was not whole.'),
};
const TOO_MANY_RUNS = {
  ...failure('Too many long runs are going.'),
  headers: { 'Retry-After': { description: 'In seconds.', schema: jsonSchemas.integer } },
};

/** Describes this very service: its routes, which of them are off, and the language of its plugins. */
export function openApiDocument(options: ServerOptions): object {
  const { compiler, evaluator, minCount } = options;
  const paths: Record<string, object> = {};
  for (const route of [...ROUTES, ...REPORT_NAMES.flatMap(routesOfReport)]) {
    if (!evaluator && (route.kind === 'records' || route.kind === 'long')) continue;
    const method = route.body ? 'post' : 'get';
    paths[route.path] = { ...paths[route.path], [method]: operationOf(route, options) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'harvestql', version: '1' },
    paths,
    components: {
      schemas: { ...schemasFor(minCount), ...languageSchemas(compiler) },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}

function operationOf(route: Route, options: ServerOptions): object {
  const { operationId, summary, body, parameters, kind } = route;
  const isGuarded = kind !== 'open' && options.evaluator;
  return {
    operationId,
    summary,
    description: route.switch && whyOff(options, route.switch),
    parameters,
    requestBody: body,
    responses: {
      ...route.responses,
      ...(parameters && { 400: failure('A parameter is unknown or malformed.') }),
      ...(body && { 413: failure('The body is too large.') }),
      ...((body ?? parameters) && {
        422: json('The query or a field is refused.', ref('Refusal')),
      }),
      ...(kind === 'long' && { 429: TOO_MANY_RUNS }),
      ...(isGuarded && GUARDED_FAILURES),
    },
    security: isGuarded && options.token ? [{ token: [] }] : [],
  };
}
