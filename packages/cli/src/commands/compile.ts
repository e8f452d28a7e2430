import type { Compiler, Result, TraceStep, Validation } from '@harvestql/core';
import { startsAsJson } from '@harvestql/core/reading';
import type { QueryPlan } from '@harvestql/evaluator';
import { toText } from '@harvestql/syntax-text';
import { report, textOf } from '../output/report.js';
import { showPlan } from '../output/show-plan.js';
import { readQuery, type QuerySource } from '../query-source.js';
import type { SelectorFlags } from '../run/selector.js';
import type { ChosenCompiler } from '../setup/cluster-compiler.js';
import type { ClusterFlags } from '../setup/cluster.js';
import { parseSearch } from '../setup/input-syntax.js';
import { compilerOf, loadSettings, type Settings } from '../setup/settings.js';

type File = string | undefined;

interface Opened {
  readonly compiler: Compiler;
  readonly source: QuerySource;
  readonly hasDefaultFields: boolean;
  readonly hasMapping: boolean;
  /** How `count` and `ids` would run the query. */
  readonly plan: () => Promise<Result<QueryPlan>>;
  /** Prints a result, with the warnings about the index. */
  readonly finish: (result: Validation, text?: string | false) => Promise<void>;
}

/** Only a flag makes these commands ask a cluster or read records. The config does not. */
async function choose(
  file: File,
  settings: Settings,
  flags: SelectorFlags,
): Promise<ChosenCompiler> {
  if (flags.records) {
    const { recordsCompiler } = await import('../records/records-compiler.js');
    return recordsCompiler(settings, flags, (file ?? '-') === '-');
  }
  if ((flags.url ?? flags.index) === undefined)
    return { compiler: compilerOf(settings), warnings: [] };
  return (await import('../setup/cluster-compiler.js')).clusterCompiler(settings, flags);
}

async function open(
  file: File,
  flags: SelectorFlags,
  usesTarget = !flags.records,
): Promise<Opened> {
  const settings = await loadSettings(flags, { usesTarget, readsQuery: true });
  const { compiler, engine, warnings } = await choose(file, settings, flags);
  const source = await readQuery(file, compiler.limits.maxInputBytes);
  const finish: Opened['finish'] = (result, text) => {
    const diagnostics = [...warnings, ...result.diagnostics];
    return report({ ...result, diagnostics }, source, flags.json, text);
  };
  const hasDefaultFields = Boolean(settings.defaultFields?.length);
  const hasMapping = (settings.mapping ?? flags.url ?? flags.index) !== undefined;
  const plan: Opened['plan'] = async () =>
    (await import('../run/plan.js')).planQuery({ compiler, engine }, source.bytes);
  return { compiler, source, plan, finish, hasDefaultFields, hasMapping };
}

export async function compile(file: File, flags: ClusterFlags): Promise<void> {
  const { compiler, source, finish } = await open(file, flags);
  const result = compiler.compile(source.bytes);
  await finish(result, result.ok && show(result.output));
}

export async function validate(file: File, flags: SelectorFlags): Promise<void> {
  const { compiler, source, plan, finish } = await open(file, flags);
  const written = compiler.validate(source.bytes);
  // What the target cannot write may still be run, with a recheck.
  const { ok, diagnostics } = written.ok || flags.records ? written : await plan();
  await finish({ ok, diagnostics });
}

export async function explain(
  file: File,
  flags: SelectorFlags & { stages?: boolean },
): Promise<void> {
  const { compiler, source, plan: planned, finish } = await open(file, flags);
  const result = compiler.explain(source.bytes);
  const trace = flags.stages ? compiler.trace(source.bytes) : undefined;
  const steps = trace?.steps;
  const plan = result.ok && trace && !trace.ok ? await planned() : undefined;
  const sections = [...(result.ok ? [result.text] : []), ...(steps ?? []).map(showStep)];
  const withSteps = { ...result, steps, plan };
  await finish(withSteps, [...sections, ...(plan ? showPlan(plan) : [])].join('\n\n'));
}

export async function format(
  file: File,
  flags: ClusterFlags & { to?: 'text' | 'json'; inline?: boolean },
): Promise<void> {
  const { compiler, source, finish, hasDefaultFields, hasMapping } = await open(file, flags, false);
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
