import { InputError, SetupError, type Diagnostic } from '@harvestql/core';
import { EngineError, type Evaluator, type RunOptions } from '@harvestql/evaluator';
import { createProgress } from '../output/progress.js';
import { printDiagnostics, report } from '../output/report.js';
import { print, write } from '../output/stdout.js';
import { readQuery } from '../query-source.js';
import { recordsEvaluator } from '../records/records-evaluator.js';
import { evaluatorOf, type ClusterFlags } from '../setup/cluster.js';
import { compilerOf, loadSettings, type Settings } from '../setup/settings.js';

interface SelectFlags extends ClusterFlags {
  readonly records?: string;
}

export type Selector = Pick<Evaluator, 'count' | 'ids' | 'close'>;

interface Selection {
  readonly selector: Selector;
  readonly query: Uint8Array;
  readonly run: RunOptions;
  readonly warnings: readonly Diagnostic[];
}

const CHUNK_LENGTH = 32 * 1024;
const STOP_SIGNALS = { SIGINT: 130, SIGTERM: 143 };

export function count(file: string | undefined, flags: SelectFlags): Promise<void> {
  return select(file, flags, async ({ selector, query, run, warnings }) => {
    const count = await selector.count(query, run);
    await print(JSON.stringify(flags.json ? { ok: true, count, diagnostics: warnings } : count));
  });
}

export function ids(file: string | undefined, flags: SelectFlags): Promise<void> {
  return select(file, flags, async ({ selector, query, run, warnings }) => {
    const progress = createProgress();
    const flush = (text: string): Promise<boolean> => {
      if (process.stdout.isTTY) progress.clear();
      return write(text);
    };
    // With --json, `ok` comes last, so that a result that was cut off is not valid JSON.
    let pending = flags.json ? '{"ids":[' : '';
    let separator = '';
    try {
      for await (const id of selector.ids(query, { ...run, onProgress: progress.show })) {
        pending += flags.json ? separator + JSON.stringify(id) : lineOf(id);
        separator = ',';
        if (pending.length < CHUNK_LENGTH) continue;
        if (!(await flush(pending))) return;
        pending = '';
      }
      const end = `],"ok":true,"diagnostics":${JSON.stringify(warnings)}}\n`;
      await flush(flags.json ? pending + end : pending);
    } finally {
      progress.clear();
    }
  });
}

function lineOf(id: string): string {
  if (!/[\r\n]/.test(id)) return `${id}\n`;
  throw new EngineError('refused', 'An id has a line break, and would read as two. Use --json.');
}

async function select(
  file: string | undefined,
  flags: SelectFlags,
  printResult: (selection: Selection) => Promise<void>,
): Promise<void> {
  const settings = await loadSettings(flags);
  const selector = selectorOf(settings, flags, file);
  const source = await readQuery(file, compilerOf(settings).limits.maxInputBytes);
  const warnings: Diagnostic[] = [];
  const onWarnings = (found: readonly Diagnostic[]): void => {
    warnings.push(...found);
    if (!flags.json) printDiagnostics(found, source);
  };
  // The first signal lets the scroll be released; a second one ends the process at once.
  const stop = new AbortController();
  for (const [signal, exitCode] of Object.entries(STOP_SIGNALS)) {
    process.once(signal, () => {
      process.exitCode = exitCode;
      stop.abort();
    });
  }
  try {
    const run = { signal: stop.signal, onWarnings };
    await printResult({ selector, query: source.bytes, run, warnings });
  } catch (thrown) {
    if (stop.signal.aborted) return;
    if (!(thrown instanceof InputError)) throw thrown;
    await report({ ok: false, diagnostics: thrown.diagnostics }, source, flags.json);
  } finally {
    await selector.close();
  }
}

function selectorOf(settings: Settings, flags: SelectFlags, file = '-'): Selector {
  if (flags.records === undefined) {
    const evaluator = evaluatorOf(settings, flags);
    if (evaluator) return evaluator;
    throw new SetupError('Give --url and --index for a cluster, or --records for a file.');
  }
  if (flags.url ?? flags.index) throw new SetupError('Give --records or a cluster, not both.');
  if (flags.records === '-' && file === '-') {
    throw new SetupError('The query and the records cannot both come from standard input.');
  }
  return recordsEvaluator(flags.records, settings);
}
