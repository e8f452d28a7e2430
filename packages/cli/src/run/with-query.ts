import { SetupError, type Diagnostic, type InputError } from '@harvestql/core';
import type { Evaluator, RunOptions } from '@harvestql/evaluator';
import type { BackendUse } from '../backends/backend.js';
import { openBackend } from '../backends/open-backend.js';
import { printDiagnostics, report } from '../output/report.js';
import { readQuery, type QuerySource } from '../query-source.js';
import type { Flags } from '../setup/options.js';
import { compilerOf, loadSettings, type Settings } from '../setup/settings.js';
import { untilStopped } from './until-stopped.js';

/** All that a command needs to ask a backend. */
export interface Session {
  readonly evaluator: Evaluator;
  readonly settings: Settings;
  /** Stops on a signal, and prints the warnings unless the result is JSON. */
  readonly run: RunOptions;
  /** Those so far, for a JSON result. */
  readonly warnings: readonly Diagnostic[];
}

interface Opened extends Omit<Session, 'run'> {
  readonly warnings: Diagnostic[];
}

type RecordsUse = Pick<BackendUse, 'onePass'>;

const NO_QUERY: QuerySource = { name: '', bytes: Buffer.alloc(0) };

/** For a command that runs a query. A refused query is reported here. */
export async function withQuery(
  file: string | undefined,
  flags: Flags,
  work: (query: Uint8Array, session: Session) => Promise<void>,
  use?: RecordsUse,
): Promise<void> {
  const opened = await open(flags, (file ?? '-') === '-', use);
  const { maxInputBytes } = compilerOf(opened.settings).limits;
  const source = await readQuery(file, maxInputBytes).catch(async (thrown) => {
    // An open backend may keep the process alive.
    await opened.evaluator.close();
    throw thrown;
  });
  return runSession(opened, source, flags, (session) => work(source.bytes, session));
}

/** For a command that takes no query. */
export async function withEvaluator(
  flags: Flags,
  work: (session: Session) => Promise<void>,
  use?: RecordsUse,
): Promise<void> {
  return runSession(await open(flags, false, use), NO_QUERY, flags, work);
}

async function open(flags: Flags, isStdinTaken: boolean, use?: RecordsUse): Promise<Opened> {
  const settings = await loadSettings(flags, { readsQuery: true });
  const warnings: Diagnostic[] = [];
  const onNotice = (notice: Diagnostic): void => void warnings.push(notice);
  const backend = await openBackend(settings, { ...use, purpose: 'run', isStdinTaken, onNotice });
  if (!backend)
    throw new SetupError('Give --url and --index for a cluster, or --records for a file.');
  return { evaluator: backend.evaluator, settings, warnings };
}

async function runSession(
  opened: Opened,
  source: QuerySource,
  { json }: Flags,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const { warnings } = opened;
  const onWarnings = (found: readonly Diagnostic[]): void => {
    warnings.push(...found);
    if (!json) printDiagnostics(found, source);
  };
  try {
    await untilStopped((signal) => work({ ...opened, run: { signal, onWarnings } }));
  } catch (thrown) {
    if (!isInputError(thrown)) throw thrown;
    await report({ ok: false, diagnostics: thrown.diagnostics }, source, json);
  } finally {
    await opened.evaluator.close();
  }
}

/** By name, since a plugin's backend may bring its own copy of the class. */
function isInputError(thrown: unknown): thrown is InputError {
  return thrown instanceof Error && thrown.name === 'InputError';
}
