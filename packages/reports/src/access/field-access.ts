import { InputError, type Diagnostic, type Field } from '@harvestql/core';
import { didYouMean, quote } from '@harvestql/core/support';
import { unplaced } from '../refusal.js';
import type { Inquiry } from './inquiry.js';
import { probe } from './probe.js';

/** Free keys have no end, and memory must stay flat. */
const MOST_KNOWN = 50_000;

/** Which fields a report may show: those that a query may test. */
export class FieldAccess {
  private readonly known = new Map<string, readonly Diagnostic[]>();

  constructor(private readonly inquiry: Inquiry) {}

  /** Throws an `InputError` with the reason why a query could not test it. */
  require(path: string): Field {
    const field = this.resolve(path);
    if (!field) {
      const message = `There is no field ${quote(path)}.`;
      const hint = didYouMean(path, this.shownPaths());
      throw new InputError([unplaced({ code: 'unknown-field', message, hint })]);
    }
    const errors = this.errorsOf(path, field);
    if (errors.length > 0) throw new InputError(errors);
    return field;
  }

  /** The field, if it may be shown. */
  shown(path: string): Field | undefined {
    const field = this.resolve(path);
    return field && this.errorsOf(path, field).length === 0 ? field : undefined;
  }

  /** Whether or not it may be shown. */
  resolve(path: string): Field | undefined {
    const field = path === '' ? undefined : this.inquiry.source.compiler.fields.resolve('', path);
    return field?.absent ? undefined : field;
  }

  shownPaths(): string[] {
    return [...this.inquiry.source.compiler.fields.paths()].filter((path) => this.shown(path));
  }

  /** The compiler suggests what the resolver lists, and a hook may refuse more. */
  withoutHiddenNames(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
    return diagnostics.map((diagnostic) => {
      const { hint = '', ...rest } = diagnostic;
      const [, name] = /^Did you mean "(.*)"\?$/.exec(hint) ?? [];
      if (name === undefined || diagnostic.code !== 'unknown-field') return diagnostic;
      const named = [...this.inquiry.source.compiler.fields.paths()].filter((path) =>
        `.${path}`.endsWith(`.${name}`),
      );
      return named.every((path) => this.shown(path)) ? diagnostic : rest;
    });
  }

  private errorsOf(path: string, field: Field): readonly Diagnostic[] {
    if (this.known.size >= MOST_KNOWN) this.known.clear();
    const errors = this.known.get(path) ?? probe(this.inquiry, path, field);
    this.known.set(path, errors);
    return errors;
  }
}
