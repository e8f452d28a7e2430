import { HiddenFields } from '@harvestql/reports/support';
import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import { currentState, explainQuery } from './compile-routes.js';
import { queryOf, whileConnected } from './exchange.js';
import { VALUE_ROUTES, whyOff } from './offer.js';
import type { ServerOptions } from './options.js';
import { prunedMapping } from './pruned-mapping.js';
import { shownDiagnostics } from './shown-diagnostics.js';

/** What the page asks of the service, beside the public routes. */
export function addWorkbenchRoutes(
  app: FastifyInstance,
  options: ServerOptions,
  guard: RouteShorthandOptions,
): void {
  const { evaluator, playground, minCount } = options;

  // The page has neither the plugins nor the library.
  app.post('/playground/check', guard, async (request, reply) => {
    const state = await currentState(options, reply);
    const { compiler } = state;
    const query = queryOf(request);
    const explained = explainQuery(state, query);
    const [parsed, inlined] = [compiler.parse(query), compiler.parse(query, { inline: true })];
    return {
      ...explained,
      diagnostics: shownDiagnostics(explained.diagnostics, compiler),
      query: parsed.ok ? parsed.query : undefined,
      inlined: inlined.ok ? inlined.query : undefined,
    };
  });

  if (!evaluator) return;
  app.get('/playground/cluster', guard, async (_request, reply) => {
    const { mapping, schema, compiler } = await evaluator.inspect(whileConnected(reply));
    const hidden = new HiddenFields(compiler);
    const isHidden = (path: string): boolean => hidden.hidesName(path);
    const shown = (paths: readonly string[] | undefined): string[] | undefined =>
      paths?.filter((path) => !schema.fields.has(path) || !isHidden(path));
    return {
      name: playground?.name,
      mapping: prunedMapping(mapping, schema, isHidden),
      timeZone: playground?.timeZone,
      calendarDays: shown(playground?.calendarDays),
      nested: shown(playground?.nested),
      defaultFields: shown(playground?.defaultFields),
      operators: compiler.operators,
      routes: VALUE_ROUTES.filter((name) => !whyOff(options, name)),
      off: Object.fromEntries(VALUE_ROUTES.map((name) => [name, whyOff(options, name)])),
      minCount,
    };
  });
}
