import { isConstant, NEVER } from '@harvestql/core/support';

/** What a search selects, in the language's operators but with the search's own nesting. */
export type Selection =
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'and'; readonly terms: readonly Selection[] }
  | { readonly kind: 'or'; readonly terms: readonly Selection[]; readonly minimum: number }
  | { readonly kind: 'not'; readonly term: Selection }
  | Rows
  | Test;

export interface Rows {
  readonly kind: 'rows';
  readonly pointer: string;
  readonly path: string;
  readonly atLeast: number;
  readonly term: Selection;
}

export interface Test {
  readonly kind: 'test';
  /** Into the search. */
  readonly pointer: string;
  /** From the record. Absent if the operator takes no field. */
  readonly path?: string;
  readonly operator: string;
  readonly value?: unknown;
  readonly options?: Readonly<Record<string, unknown>>;
}

export function inRows(path: string, term: Selection, pointer: string, atLeast = 1): Selection {
  return isConstant(term, false) ? NEVER : { kind: 'rows', pointer, path, atLeast, term };
}
