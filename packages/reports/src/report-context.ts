import { InputError, type Diagnostic, type Query, type Result } from '@harvestql/core';
import type { PreparedQuery } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import { refusal } from './refusal.js';
import type { ReportOptions } from './reports.js';
import type { Prepared, ReportSource, Selected } from './source.js';
import { prepareEveryone } from './access/everyone.js';
import { FieldAccess } from './access/field-access.js';

/** The query that a report is about. */
export interface Cohort {
  readonly prepared: Prepared;
  readonly selected: Selected;
  /** As JSON, after a syntax has read it and before any other plugin has changed it. */
  written(): Query;
}

/**
 * What one report works with: the records, the fields that it may show, and its caller's options.
 * Whatever a report asks is a query that its user could have sent, and goes through the compiler. So
 * a guard needs to know nothing of reports.
 */
export class ReportContext {
  readonly fields: FieldAccess;
  /** The first query that passed. All others share its `now`. */
  private first: Prepared | undefined;

  constructor(
    readonly source: ReportSource,
    readonly options: ReportOptions,
  ) {
    this.fields = new FieldAccess(source.compiler);
  }

  /** Throws an `InputError` if the query is refused. */
  cohort(input: unknown): Cohort {
    // A parse hook may change its query in place.
    const given = isQuery(input) ? copyOf(input) : undefined;
    const prepared = this.prepare(given ?? input);
    if (!prepared.ok) throw new InputError(this.fields.withoutHiddenNames(prepared.diagnostics));
    const written = (): Query => (given as Query | undefined) ?? this.firstQueryIn(input);
    return { prepared, selected: this.source.select(prepared), written };
  }

  /** Prepares a query for the same `now` as the first one. */
  prepare(query: unknown): Result<PreparedQuery<object>> {
    const own = isQuery(query) ? copyOf(query) : query;
    const result = this.first?.prepareAlike(own) ?? this.source.compiler.prepare(own);
    if (result.ok) this.first ??= result;
    return result;
  }

  everyone(other: Query): Result<PreparedQuery<object>> {
    return prepareEveryone((query) => this.prepare(query), other);
  }

  warn(warnings: readonly Diagnostic[]): void {
    if (warnings.length > 0) this.options.onWarnings?.(warnings);
  }

  private firstQueryIn(input: unknown): Query {
    const { steps } = this.source.compiler.trace(input);
    const found = steps.find(({ stage, result }) => stage === 'parse' && isQuery(result));
    if (found) return found.result as Query;
    throw refusal('invalid-report', 'This query cannot be taken apart into its terms.');
  }
}

function isQuery(value: unknown): value is Query {
  return isObject(value) && typeof value.type === 'string' && isObject(value.term);
}

/** What cannot be copied is no JSON, and is left for the compiler to refuse. */
function copyOf(query: Query): Query {
  try {
    return structuredClone(query);
  } catch {
    return query;
  }
}
