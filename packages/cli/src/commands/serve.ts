import { SetupError } from '@harvestql/core';
import { startServer, type ServerOptions } from '@harvestql/server';
import { assetFolder } from '../assets.js';
import { failWith } from '../exit.js';
import { readFile } from '../files.js';
import {
  evaluatorOf,
  isIndexForTarget,
  withRunnableTarget,
  type ClusterFlags,
} from '../setup/cluster.js';
import { playgroundTargets } from '../setup/playground-targets.js';
import { compilerOf, loadSettings } from '../setup/settings.js';

interface ServeFlags extends ClusterFlags {
  readonly http: string;
  readonly tlscert?: string;
  readonly tlskey?: string;
}

/** Running requests and the release of their scrolls share this, so that the end takes under 10 s. */
const STOP_MS = 9500;

export async function serve(flags: ServeFlags): Promise<void> {
  const settings = await loadSettings(flags);
  const { options, defaultFields } = settings;
  // The chosen target is for the readers of /elastic. The cluster gets what it can run.
  const url = flags.url ?? settings.config.cluster?.url;
  const isOffline = url === undefined && isIndexForTarget(settings, flags);
  const evaluator = isOffline ? undefined : evaluatorOf(withRunnableTarget(settings), flags);
  const server = await startServer({
    ...addressOf(flags.http),
    compiler: compilerOf(settings),
    evaluator,
    tls: tlsOf(flags),
    token: process.env.HARVESTQL_TOKEN,
    log: process.stderr,
    playground: {
      folder: assetFolder('playground'),
      timeZone: options.timeZone,
      calendarDays: options.calendarDays,
      nested: options.nested,
      defaultFields,
      targets: playgroundTargets(settings),
    },
  });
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
