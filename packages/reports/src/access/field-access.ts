import { InputError, type Compiler, type Diagnostic, type Field } from '@harvestql/core';
import { didYouMean, quote } from '@harvestql/core/support';
import { diagnosticOf } from '../refusal.js';
import { HiddenFields } from './hidden-fields.js';

/** Which fields a report may show: those that no guard hides, and whose values a query may test. */
export class FieldAccess {
  private readonly hidden: HiddenFields;

  constructor(private readonly compiler: Compiler) {
    this.hidden = new HiddenFields(compiler);
  }

  /** Throws an `InputError` with the reason why a query could not test it. */
  require(path: string): Field {
    const field = this.resolve(path);
    if (!field) {
      const message = `There is no field ${quote(path)}.`;
      const hint = didYouMean(path, this.shownPaths());
      throw new InputError([diagnosticOf({ code: 'unknown-field', message, hint })]);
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
    const field = path === '' ? undefined : this.compiler.fields.resolve('', path);
    return field?.absent ? undefined : field;
  }

  shownPaths(): string[] {
    return [...this.compiler.fields.paths()].filter((path) => this.shown(path));
  }

  withoutHiddenNames(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
    return this.hidden.withoutHiddenNames(diagnostics);
  }

  private errorsOf(path: string, field: Field): readonly Diagnostic[] {
    const problem = field.problem ?? field.valuesProblem;
    return problem ? [diagnosticOf(problem)] : this.hidden.errorsOf(path, field);
  }
}
