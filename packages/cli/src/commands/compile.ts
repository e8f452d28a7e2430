import {
  SetupError,
  type Compiler,
  type Diagnostic,
  type Result,
  type TraceStep,
  type Validation,
} from '@harvestql/core';
import { startsAsJson } from '@harvestql/core/reading';
import type { QueryPlan } from '@harvestql/evaluator';
import { toText } from '@harvestql/syntax-text';
import type { Purpose } from '../backends/backend.js';
import { inspectAndClose } from '../backends/inspect.js';
import { openBackend } from '../backends/open-backend.js';
import { report, textOf } from '../output/report.js';
import { showPlan } from '../output/show-plan.js';
import { readQuery, type QuerySource } from '../query-source.js';
import { parseSearch } from '../setup/input-syntax.js';
import type { Flags } from '../setup/options.js';
import { chosenTarget, compilerOf, loadSettings } from '../setup/settings.js';

type File = string | undefined;

interface Opened {
  readonly compiler: Compiler;
  readonly source: QuerySource;
  readonly hasDefaultFields: boolean;
  readonly hasMapping: boolean;
  readonly hasBackend: boolean;
  /** How `count` and `ids` would run the query. */
  readonly plan: () => Promise<Result<QueryPlan>>;
  /** Prints a result, with the warnings about the index. */
  readonly finish: (result: Validation, text?: string | false) => Promise<void>;
}

async function open(file: File, flags: Flags, purpose: Purpose = 'plan'): Promise<Opened> {
  const settings = await loadSettings(flags, { readsQuery: true });
  const warnings: Diagnostic[] = [];
  const backend = await openBackend(settings, {
    purpose,
    isStdinTaken: (file ?? '-') === '-',
    onNotice: (notice) => void (flags.json && warnings.push(notice)),
  });
  const state = backend
    ? await inspectAndClose(backend, settings, (found) => warnings.push(...found))
    : { compiler: compilerOf(settings, purpose === 'plan' ? chosenTarget(settings) : undefined) };
  const { compiler } = state;
  const source = await readQuery(file, compiler.limits.maxInputBytes);
  const finish: Opened['finish'] = (result, text) => {
    const diagnostics = [...warnings, ...result.diagnostics];
    return report({ ...result, diagnostics }, source, flags.json, text);
  };
  const hasDefaultFields = Boolean(settings.options.defaultFields?.length);
  const hasBackend = backend !== undefined;
  const hasMapping = hasBackend || settings.mapping !== undefined;
  const plan: Opened['plan'] = async () =>
    (await import('../run/plan.js')).planQuery(state, source.bytes);
  return { compiler, source, plan, finish, hasDefaultFields, hasMapping, hasBackend };
}

export async function compile(file: File, flags: Flags): Promise<void> {
  const { compiler, source, finish, hasBackend } = await open(file, flags);
  const result = compiler.compile(source.bytes);
  if (hasBackend && result.ok && typeof result.output === 'function') {
    throw new SetupError(
      'These records are tested in memory, so there is no query to print. For the query of an engine, give --mapping in their place.',
    );
  }
  await finish(result, result.ok && show(result.output));
}

export async function validate(file: File, flags: Flags): Promise<void> {
  const { compiler, source, plan, finish } = await open(file, flags);
  const written = compiler.validate(source.bytes);
  // What the target cannot write may still be run, with a recheck.
  const { ok, diagnostics } = written.ok ? written : await plan();
  await finish({ ok, diagnostics });
}

export async function explain(file: File, flags: Flags): Promise<void> {
  const { compiler, source, plan: planned, finish } = await open(file, flags);
  let result = compiler.explain(source.bytes);
  // What the target cannot write may still be run, with a recheck.
  if (!result.ok && (await planned()).ok)
    result = compiler.explain(source.bytes, { isRechecked: true });
  const trace = flags.stages ? compiler.trace(source.bytes) : undefined;
  const steps = trace?.steps;
  const plan = result.ok && trace && !trace.ok ? await planned() : undefined;
  const sections = [...(result.ok ? [result.text] : []), ...(steps ?? []).map(showStep)];
  const withSteps = { ...result, steps, plan };
  await finish(withSteps, [...sections, ...(plan ? showPlan(plan) : [])].join('\n\n'));
}

export async function format(file: File, flags: Flags): Promise<void> {
  const { compiler, source, finish, hasDefaultFields, hasMapping } = await open(
    file,
    flags,
    'parse',
  );
  const result = flags.from
    ? parseSearch(compiler, source.bytes, hasMapping)
    : compiler.parse(source.bytes, { inline: flags.inline });
  if (!result.ok) return finish(result);
  const to = flags.to ?? (startsAsJson(textOf(source)) ? 'text' : 'json');
  const operators = hasDefaultFields ? compiler.operators : undefined;
  const text = to === 'text' ? toText(result.query, { operators }) : show(result.query);
  const withText = { ...result, text };
  await finish(withText, text);
}

function showStep({ stage, changedBy, result }: TraceStep): string {
  return `== ${stage}${changedBy ? `, changed by ${changedBy}` : ''} ==\n${show(result)}`;
}

/** A custom target may emit text. */
function show(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value, null, 2);
}
