import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import type { ServerOptions } from './options.js';
import { addTargetRoute } from './playground-targets.js';
import { addWorkbenchRoutes } from './workbench-routes.js';

const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);

export function addPlaygroundRoutes(
  app: FastifyInstance,
  options: ServerOptions,
  guard: RouteShorthandOptions,
): void {
  const { playground, evaluator } = options;
  if (!playground) return;
  const { folder, targets } = playground;
  app.get('/playground', (_request, reply) => reply.redirect('playground/'));

  // One route for each file, so that no request chooses a path on disk.
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const file = join(folder, name);
    if (!statSync(file).isFile()) continue;
    const route = name === 'index.html' ? '' : name.replaceAll(sep, '/');
    app.get(`/playground/${route}`, (_request, reply) =>
      reply
        .type(MEDIA_TYPES.get(extname(name)) ?? 'text/plain; charset=utf-8')
        .headers({ 'x-content-type-options': 'nosniff', 'x-frame-options': 'DENY' })
        .send(
          name === 'index.html'
            ? pageOf(file, Boolean(evaluator), targets?.names)
            : readFileSync(file),
        ),
    );
  }

  if (targets?.names.length) addTargetRoute(app, targets);
  addWorkbenchRoutes(app, options, guard);
}

/** Tells the page what it may ask the service for. As static files, it asks for nothing. */
function pageOf(file: string, hasRecords: boolean, targets: readonly string[] = []): string {
  return readFileSync(file, 'utf8')
    .replace('data-records="no"', `data-records="${hasRecords ? 'yes' : 'no'}"`)
    .replace('data-targets=""', `data-targets="${targets.map(encodeURIComponent).join()}"`);
}
