import type { Compiler, Diagnostic } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { hiddenPaths, type IsHidden } from './hidden-paths.js';

const SUGGESTION = /^Did you mean (".*)\?$|^(".*) is a field of the concept/;

export function hasSuggestion({ hint = '' }: Diagnostic): boolean {
  return SUGGESTION.test(hint);
}

/** The compiler suggests what the field resolver lists, and a hook may refuse more. */
export function withoutHiddenNames(
  diagnostics: readonly Diagnostic[],
  compiler: Compiler,
): readonly Diagnostic[] {
  let isHidden: IsHidden | undefined;
  let spellings: Map<string, string[]> | undefined;
  return diagnostics.map((diagnostic) => {
    const { hint = '', ...rest } = diagnostic;
    const [, near, name = near] = SUGGESTION.exec(hint) ?? [];
    if (name === undefined) return diagnostic;
    const named = (spellings ??= spellingsOf(compiler.fields.paths())).get(name) ?? [];
    return named.some((path) => (isHidden ??= hiddenPaths(compiler))(path)) ? rest : diagnostic;
  });
}

/** A suggestion leaves out the concept that the query named. */
function spellingsOf(paths: Iterable<string>): Map<string, string[]> {
  const spellings = new Map<string, string[]>();
  for (const path of paths) {
    const names = path.split('.');
    for (const spelling of names.map((_, at) => quote(names.slice(at).join('.')))) {
      spellings.set(spelling, [...(spellings.get(spelling) ?? []), path]);
    }
  }
  return spellings;
}
