import type { Field } from '../query/field.js';
import { isReference, type CheckedReference } from '../query/reference.js';
import type {
  Bounds,
  Constant,
  Draft,
  NativeClauses,
  PatternSyntax,
  Scalar,
  TextSearch,
} from './draft.js';

export function and(terms: readonly Draft[]): Draft {
  return { kind: 'and', terms };
}

/** Holds when at least `minimum` of the terms do. */
export function or(terms: readonly Draft[], minimum = 1): Draft {
  return { kind: 'or', terms, minimum };
}

export function not(term: Draft): Draft {
  return { kind: 'not', term };
}

/** Ties tests to one row. A single test on a nested field needs no wrapper. */
export function nested(path: string, term: Draft): Draft {
  return { kind: 'nested', path, term };
}

export function constant(value: boolean): Constant {
  return { kind: 'constant', value };
}

/** The record's `_id` is in the list. */
export function ids(list: readonly (string | number)[]): Draft {
  return { kind: 'ids', ids: list };
}

export function exists(field: Field): Draft {
  return { kind: 'exists', field };
}

/** A value of the field is in the list. On a date field: lies within one of the periods. */
export function terms(field: Field, values: readonly (Scalar | CheckedReference)[]): Draft {
  if (!values.some(isReference)) return { kind: 'terms', field, values: values as Scalar[] };
  const listed = values.filter((value) => !isReference(value));
  const equal = values
    .filter(isReference)
    .map((eq): Draft => ({ kind: 'compare', field, references: { eq }, bounds: {} }));
  return or(listed.length > 0 ? [terms(field, listed), ...equal] : equal);
}

/**
 * One value of the field lies within the bounds.
 *
 * @example
 * range(field, { gte: 20, lt: 30.5 });
 * range(field, { lte: '2003' }); // up to the end of that year
 */
export function range(
  field: Field,
  bounds: { readonly [Side in keyof Bounds]?: Bounds[Side] | CheckedReference },
): Draft {
  const { gt, gte, lt, lte } = bounds;
  if (!(isReference(gt) || isReference(gte) || isReference(lt) || isReference(lte))) {
    return { kind: 'range', field, bounds: bounds as Bounds };
  }
  const ends = Object.entries(bounds).filter(([, end]) => end !== undefined);
  return {
    kind: 'compare',
    field,
    references: Object.fromEntries(ends.filter(([, end]) => isReference(end))),
    bounds: Object.fromEntries(ends.filter(([, end]) => !isReference(end))),
  };
}

/**
 * A search among the words of the field. By default, for any of them.
 *
 * @example
 * text(field, 'follow up', { mode: 'phrase' });
 */
export function text(
  field: Field,
  words: string,
  search: TextSearch = { mode: 'words', minimum: 1 },
): Draft {
  return { kind: 'text', field, text: words, search };
}

/**
 * A whole value of the field fits the pattern.
 *
 * @example
 * pattern(field, 'prefix', 'H90.', { ignoreCase: true });
 */
export function pattern(
  field: Field,
  syntax: PatternSyntax,
  source: string,
  { ignoreCase = false }: { readonly ignoreCase?: boolean } = {},
): Draft {
  return { kind: 'pattern', field, syntax, pattern: source, ignoreCase };
}

/** A clause written for each target. Compiling for a target that is left out is an error. */
export function native(field: Field, clauses: NativeClauses): Draft {
  return { kind: 'native', field, clauses };
}
