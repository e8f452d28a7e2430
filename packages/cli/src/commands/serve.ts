import { basename, resolve } from 'node:path';
import { SetupError } from '@harvestql/core';
import { startServer, type Server, type ServerOptions } from '@harvestql/server';
import { assetFolder } from '../assets.js';
import { failWith } from '../exit.js';
import { readFile } from '../files.js';
import { recordPaths } from '../records/paths.js';
import { openSelector, type Selector, type SelectorFlags } from '../run/selector.js';
import { evaluatorOf, isIndexForTarget, withRunnableTarget } from '../setup/cluster.js';
import { playgroundTargets } from '../setup/playground-targets.js';
import type { ServiceFlags } from '../setup/service-flags.js';
import { compilerOf, loadSettings, type Settings } from '../setup/settings.js';

interface ServeFlags extends SelectorFlags, ServiceFlags {}

/** Running requests and the release of their scrolls share this, so that the end takes under 10 s. */
const STOP_MS = 9500;

export async function serve(flags: ServeFlags): Promise<void> {
  const settings = await loadSettings(flags);
  const { options, defaultFields } = settings;
  const { service = {} } = settings.config;
  const setup = {
    ...addressOf(flags.http),
    compiler: compilerOf(settings),
    tls: tlsOf(flags),
    token: process.env.HARVESTQL_TOKEN,
    routes: (flags.routes as ServerOptions['routes']) ?? service.routes,
    minCount: flags.minCount ?? service.minCount,
    maxRuns: flags.maxRuns ?? service.maxRuns,
    corsOrigins: flags.corsOrigin ?? service.corsOrigins,
    log: process.stderr,
  };
  const { evaluator, name, readAhead } = await sourceOf(settings, flags);
  const playground = {
    folder: assetFolder('playground'),
    name,
    timeZone: options.timeZone,
    calendarDays: options.calendarDays,
    nested: options.nested,
    defaultFields,
    targets: playgroundTargets(settings),
  };
  let server: Server;
  try {
    await readAhead?.();
    server = await startServer({ ...setup, evaluator, playground });
  } catch (thrown) {
    await evaluator?.close();
    throw thrown;
  }
  const stop = (): void => {
    process.off('SIGTERM', stop).off('SIGINT', stop);
    const signal = AbortSignal.timeout(STOP_MS);
    server
      .close()
      .then(() => evaluator?.close({ signal }))
      .catch(failWith);
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
}

interface Source {
  readonly evaluator?: Selector;
  readonly name?: string;
  /** Files that cannot be read end the command. A cluster that is down may come back. */
  readonly readAhead?: () => Promise<unknown>;
}

async function sourceOf(settings: Settings, flags: ServeFlags): Promise<Source> {
  const { url = settings.config.cluster?.url, index = settings.config.cluster?.index } = flags;
  const paths = recordPaths(settings, flags);
  if (paths && (flags.records || (url ?? index) === undefined)) {
    const evaluator = await openSelector(settings, flags, { isStdinTaken: false });
    const name = paths.map((path) => basename(resolve(path))).join(', ');
    return { evaluator, name, readAhead: () => evaluator.inspect() };
  }
  // The chosen target is for the readers of /elastic. The cluster gets what it can run.
  if (url === undefined && isIndexForTarget(settings, flags)) return {};
  return { evaluator: evaluatorOf(withRunnableTarget(settings), flags), name: index };
}

function addressOf(address: string): { host: string; port: number } {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]*)):(\d{1,5})$/.exec(address) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    throw new SetupError('--http takes HOST:PORT, such as 127.0.0.1:8080.');
  }
  // As in the original evaluator, ":8080" is every interface.
  return { host: bracketed ?? (plain || '0.0.0.0'), port: Number(port) };
}

function tlsOf({ tlscert, tlskey }: ServeFlags): ServerOptions['tls'] {
  if (!tlscert && !tlskey) return undefined;
  if (!tlscert || !tlskey) throw new SetupError('Give both --tlscert and --tlskey.');
  return {
    cert: readFile('the certificate', tlscert).toString(),
    key: readFile('the key', tlskey).toString(),
  };
}
