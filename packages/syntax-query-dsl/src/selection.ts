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

export const EVERYTHING: Selection = { kind: 'constant', value: true };
export const NOTHING: Selection = { kind: 'constant', value: false };

export function allOf(items: readonly Selection[]): Selection {
  if (items.includes(NOTHING)) return NOTHING;
  const terms = items
    .filter((item) => item !== EVERYTHING)
    .flatMap((item) => (item.kind === 'and' ? item.terms : [item]));
  return terms.length > 1 ? { kind: 'and', terms } : (terms[0] ?? EVERYTHING);
}

export function anyOf(items: readonly Selection[], atLeast = 1): Selection {
  const minimum = atLeast - items.filter((item) => item === EVERYTHING).length;
  const open = items.filter(({ kind }) => kind !== 'constant');
  if (minimum <= 0) return EVERYTHING;
  if (minimum > open.length) return NOTHING;
  if (minimum === open.length) return allOf(open);
  const terms = open.flatMap((item) =>
    minimum === 1 && item.kind === 'or' && item.minimum === 1 ? item.terms : [item],
  );
  return { kind: 'or', terms, minimum };
}

export function not(term: Selection): Selection {
  if (term.kind === 'constant') return term.value ? NOTHING : EVERYTHING;
  return term.kind === 'not' ? term.term : { kind: 'not', term };
}

export function inRows(path: string, term: Selection, pointer: string, atLeast = 1): Selection {
  return term === NOTHING ? NOTHING : { kind: 'rows', pointer, path, atLeast, term };
}
