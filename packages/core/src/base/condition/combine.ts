import { isBelow } from '../query/paths.js';
import type { Condition } from './condition.js';

// Lowering builds with these, so that branches of one kind are flat even without the optimiser.

export const ALWAYS: Condition = { kind: 'constant', value: true };
export const NEVER: Condition = { kind: 'constant', value: false };

export function allOf(terms: readonly Condition[]): Condition {
  if (terms.length < 2) return terms[0] ?? ALWAYS;
  return { kind: 'and', terms: terms.some(isAnd) ? flatten(terms, isAnd) : terms };
}

export function anyOf(terms: readonly Condition[], minimum = 1): Condition {
  if (minimum < 1) return ALWAYS;
  if (minimum > terms.length) return NEVER;
  if (minimum === terms.length) return allOf(terms);
  const mayFlatten = minimum === 1 && terms.some(isPlainOr);
  return { kind: 'or', terms: mayFlatten ? flatten(terms, isPlainOr) : terms, minimum };
}

export function negate(term: Condition): Condition {
  return term.kind === 'not' ? term.term : { kind: 'not', term };
}

/** An inner row implies its outer one, so it needs no second wrapper. */
export function inRow(path: string, term: Condition): Condition {
  return term.kind === 'nested' && isBelow(term.path, path) ? term : { kind: 'nested', path, term };
}

export function atLeastRows(minimum: number, path: string, term: Condition): Condition {
  if (minimum < 2) return minimum < 1 ? ALWAYS : inRow(path, term);
  return { kind: 'count', path, term, minimum };
}

type List = Extract<Condition, { terms: unknown }>;

function isAnd(term: Condition): term is List {
  return term.kind === 'and';
}

function isPlainOr(term: Condition): term is List {
  return term.kind === 'or' && term.minimum === 1;
}

function flatten(terms: readonly Condition[], isAlike: typeof isAnd): Condition[] {
  const flat: Condition[] = [];
  for (const term of terms) {
    if (isAlike(term)) for (const inner of term.terms) flat.push(inner);
    else flat.push(term);
  }
  return flat;
}
