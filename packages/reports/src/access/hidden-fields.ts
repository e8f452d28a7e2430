import type { Compiler, Diagnostic, Field } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { probe } from './probe.js';

/** Free keys have no end, and memory must stay flat. */
const MOST_KNOWN = 50_000;
const SUGGESTION = /^Did you mean (".*)\?$|^(".*) is a field of the concept/;

/** The fields that a guard hides: from reports, from the service's lists and from suggestions. */
export class HiddenFields {
  private readonly known = new Map<string, readonly Diagnostic[]>();
  private spellings: Map<string, string[]> | undefined;

  constructor(private readonly compiler: Compiler) {}

  /** Why the field is hidden. Empty if it is not. */
  errorsOf(path: string, field: Field): readonly Diagnostic[] {
    if (this.known.size >= MOST_KNOWN) this.known.clear();
    const errors = this.known.get(path) ?? probe(this.compiler, path, field);
    this.known.set(path, errors);
    return errors;
  }

  /** Whether even the name is kept back. An object must be named if one of its fields is. */
  hidesName(path: string): boolean {
    const { fields } = this.compiler;
    const members = fields.resolve(path)?.members;
    if (members?.length) return members.every((member) => this.hidesName(member.path));
    const field = fields.resolve('', path);
    return !field || Boolean(field.absent) || this.errorsOf(path, field).length > 0;
  }

  /** The compiler suggests what the field resolver lists, and a hook may refuse more. */
  withoutHiddenNames(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
    return diagnostics.map((diagnostic) => {
      const { hint = '', ...withoutHint } = diagnostic;
      const [, near, name = near] = SUGGESTION.exec(hint) ?? [];
      if (name === undefined) return diagnostic;
      this.spellings ??= pathsBySpelling(this.compiler.fields.paths());
      const isHidden = this.spellings.get(name)?.some((path) => this.hidesName(path));
      return isHidden ? withoutHint : diagnostic;
    });
  }
}

export function hasSuggestion({ hint = '' }: Diagnostic): boolean {
  return SUGGESTION.test(hint);
}

/** A suggestion leaves out the concept that the query named, so `"day"` may mean `visit.day`. */
function pathsBySpelling(paths: Iterable<string>): Map<string, string[]> {
  const spellings = new Map<string, string[]>();
  for (const path of paths) {
    const names = path.split('.');
    for (const spelling of names.map((_, at) => quote(names.slice(at).join('.')))) {
      spellings.set(spelling, [...(spellings.get(spelling) ?? []), path]);
    }
  }
  return spellings;
}
