import { InputError, type Diagnostic } from '@harvestql/core';
import type { RunOptions } from '@harvestql/evaluator';
import { printDiagnostics, report } from '../output/report.js';
import { readQuery, type QuerySource } from '../query-source.js';
import { compilerOf, loadSettings, type Settings } from '../setup/settings.js';
import { openSelector, type Selector, type SelectorFlags } from './selector.js';
import { untilStopped } from './until-stopped.js';

/** All that a command needs to ask a cluster or records. */
export interface Session {
  readonly selector: Selector;
  readonly settings: Settings;
  /** Stops on a signal, and prints the warnings unless the result is JSON. */
  readonly run: RunOptions;
  /** Those so far, for a JSON result. */
  readonly warnings: readonly Diagnostic[];
}

interface Opened extends Omit<Session, 'run'> {
  readonly warnings: Diagnostic[];
}

interface RecordsUse {
  /** The command takes one pass over records, so standard input need not be kept. */
  readonly onePass?: boolean;
}

const NO_QUERY: QuerySource = { name: '', bytes: Buffer.alloc(0) };

/** For a command that runs a query. A refused query is reported here. */
export async function withQuery(
  file: string | undefined,
  flags: SelectorFlags,
  work: (query: Uint8Array, session: Session) => Promise<void>,
  use?: RecordsUse,
): Promise<void> {
  const opened = await open(flags, (file ?? '-') === '-', use);
  const source = await readQuery(file, compilerOf(opened.settings).limits.maxInputBytes);
  return runSession(opened, source, flags, (session) => work(source.bytes, session));
}

/** For a command that takes no query. */
export async function withSelector(
  flags: SelectorFlags,
  work: (session: Session) => Promise<void>,
  use?: RecordsUse,
): Promise<void> {
  return runSession(await open(flags, false, use), NO_QUERY, flags, work);
}

async function open(
  flags: SelectorFlags,
  isStdinTaken: boolean,
  use?: RecordsUse,
): Promise<Opened> {
  const settings = await loadSettings(flags, {
    usesTarget: flags.records === undefined,
    readsQuery: true,
  });
  const warnings: Diagnostic[] = [];
  const selector = await openSelector(settings, flags, {
    ...use,
    isStdinTaken,
    onNotice: (notice) => warnings.push({ severity: 'warning', ...notice, pointer: '' }),
  });
  return { selector, settings, warnings };
}

async function runSession(
  opened: Opened,
  source: QuerySource,
  { json }: SelectorFlags,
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
    if (!(thrown instanceof InputError)) throw thrown;
    await report({ ok: false, diagnostics: thrown.diagnostics }, source, json);
  } finally {
    await opened.selector.close();
  }
}
