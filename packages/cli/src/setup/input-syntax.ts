import { SetupError, type Compiler, type Diagnostic, type Plugin } from '@harvestql/core';
import type { Options } from './options.js';

/** What only a target objects to does not keep a search from becoming a query. */
const OF_THE_TARGET = ['engine-limit', 'unsupported-by-target', 'needs-recheck', 'legacy-layout'];

const NO_MAPPING: Diagnostic = {
  severity: 'warning',
  code: 'assumed-mapping',
  pointer: '',
  message:
    'Without the mapping, fields in "term" are taken for exact values, those in "match" for analysed text, and no path for nested unless the search says so. If they are not, the query means something else beside a mapping.',
  hint: 'Add --mapping FILE, or --url and --index.',
};

export async function inputSyntax({ from, fromVersion }: Options): Promise<Plugin[]> {
  if (from === undefined) {
    if (fromVersion !== undefined) throw new SetupError('--from-version needs --from query-dsl.');
    return [];
  }
  const { queryDslSyntax } = await import('@harvestql/syntax-query-dsl');
  return [queryDslSyntax({ version: fromVersion })];
}

/** `parse` does not read values, and a search whose values no query can hold must be refused now. */
export function parseSearch(
  compiler: Compiler,
  search: Uint8Array,
  hasMapping: boolean,
): ReturnType<Compiler['parse']> {
  const parsed = compiler.parse(search);
  if (!parsed.ok) return parsed;
  const found = compiler.validate(search).diagnostics;
  const diagnostics = found.filter(({ code }) => !OF_THE_TARGET.includes(code));
  if (diagnostics.some(({ severity }) => severity === 'error')) return { ok: false, diagnostics };
  return { ...parsed, diagnostics: hasMapping ? diagnostics : [NO_MAPPING, ...diagnostics] };
}
