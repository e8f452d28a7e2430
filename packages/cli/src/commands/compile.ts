import type { Compiler, TraceStep } from '@harvestql/core';
import { startsAsJson } from '@harvestql/core/reading';
import { toText } from '@harvestql/syntax-text';
import { report, textOf } from '../output/report.js';
import { readQuery, type QuerySource } from '../query-source.js';
import { compilerOf, loadSettings, type Flags } from '../setup/settings.js';

type File = string | undefined;

async function open(file: File, flags: Flags): Promise<[Compiler, QuerySource]> {
  const compiler = compilerOf(await loadSettings(flags));
  return [compiler, await readQuery(file, compiler.limits.maxInputBytes)];
}

export async function compile(file: File, flags: Flags): Promise<void> {
  const [compiler, source] = await open(file, flags);
  const result = compiler.compile(source.bytes);
  await report(result, source, flags.json, result.ok && show(result.output));
}

export async function validate(file: File, flags: Flags): Promise<void> {
  const [compiler, source] = await open(file, flags);
  await report(compiler.validate(source.bytes), source, flags.json);
}

export async function explain(file: File, flags: Flags & { stages?: boolean }): Promise<void> {
  const [compiler, source] = await open(file, flags);
  const result = compiler.explain(source.bytes);
  const steps = flags.stages ? compiler.trace(source.bytes).steps : undefined;
  const sections = [...(result.ok ? [result.text] : []), ...(steps ?? []).map(showStep)];
  const withSteps = { ...result, steps };
  await report(withSteps, source, flags.json, sections.join('\n\n'));
}

export async function format(file: File, flags: Flags & { to?: 'text' | 'json' }): Promise<void> {
  const [compiler, source] = await open(file, flags);
  const result = compiler.parse(source.bytes);
  if (!result.ok) return report(result, source, flags.json);
  const to = flags.to ?? (startsAsJson(textOf(source)) ? 'text' : 'json');
  const text = to === 'text' ? toText(result.query) : show(result.query);
  const withText = { ...result, text };
  await report(withText, source, flags.json, text);
}

function showStep({ stage, changedBy, result }: TraceStep): string {
  return `== ${stage}${changedBy ? `, changed by ${changedBy}` : ''} ==\n${show(result)}`;
}

/** A custom target may emit text. */
function show(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value, null, 2);
}
