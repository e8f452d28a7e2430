import { SetupError } from '@harvestql/core';
import { optionsFor } from '@harvestql/options';
import { startServer, type Server, type ServerOptions } from '@harvestql/server';
import { assetFolder } from '../assets.js';
import { openBackend } from '../backends/open-backend.js';
import { failWith } from '../exit.js';
import { readFile } from '../files.js';
import type { Flags } from '../setup/options.js';
import { playgroundTargets } from '../setup/playground-targets.js';
import { chosenTarget, compilerOf, loadSettings } from '../setup/settings.js';

/** Running requests and the release of their scrolls share this, so that the end takes under 10 s. */
const STOP_MS = 9500;

export async function serve(flags: Flags): Promise<void> {
  const settings = await loadSettings(flags);
  const { options } = settings;
  const setup = {
    ...optionsFor('service', options),
    // The service checks the names.
    routes: options.routes as ServerOptions['routes'],
    ...addressOf(options.http),
    compiler: compilerOf(settings, chosenTarget(settings)),
    tls: tlsOf(flags),
    token: process.env.HARVESTQL_TOKEN,
    log: process.stderr,
  };
  const { evaluator, title, isRemote } = (await openBackend(settings, { purpose: 'serve' })) ?? {};
  const { timeZone, calendarDays, nested, defaultFields } = options;
  const playground = {
    folder: assetFolder('playground'),
    name: title,
    timeZone,
    calendarDays,
    nested,
    defaultFields,
    targets: playgroundTargets(settings),
  };
  let server: Server;
  try {
    // Files that cannot be read end the command.
    if (!isRemote) await evaluator?.inspect();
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

function addressOf(address = '127.0.0.1:8080'): { host: string; port: number } {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]*)):(\d{1,5})$/.exec(address) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    throw new SetupError('--http takes HOST:PORT, such as 127.0.0.1:8080.');
  }
  // As in the original evaluator, ":8080" is every interface.
  return { host: bracketed ?? (plain || '0.0.0.0'), port: Number(port) };
}

function tlsOf({ tlscert, tlskey }: Flags): ServerOptions['tls'] {
  if (!tlscert && !tlskey) return undefined;
  if (!tlscert || !tlskey) throw new SetupError('Give both --tlscert and --tlskey.');
  return {
    cert: readFile('the certificate', tlscert).toString(),
    key: readFile('the key', tlskey).toString(),
  };
}
