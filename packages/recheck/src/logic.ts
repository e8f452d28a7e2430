import type { Condition } from '@harvestql/core';

// These fold constants as they build, so that what is unknown leaves no trace in a search.

export const ALWAYS: Condition = { kind: 'constant', value: true };
export const NEVER: Condition = { kind: 'constant', value: false };

export function constantOf(value: boolean): Condition {
  return value ? ALWAYS : NEVER;
}

export function isConstant(node: Condition, value: boolean): boolean {
  return node.kind === 'constant' && node.value === value;
}

export function conjunctsOf(node: Condition): readonly Condition[] {
  return node.kind === 'and' ? node.terms.flatMap(conjunctsOf) : [node];
}

export function childrenOf(node: Condition): readonly Condition[] {
  return 'terms' in node ? node.terms : 'term' in node ? [node.term] : [];
}

export function allOf(parts: readonly Condition[]): Condition {
  const flat = new Set(parts.flatMap((part) => (part.kind === 'and' ? part.terms : [part])));
  const terms = [...flat].filter((term) => !isConstant(term, true));
  if (terms.some((term) => isConstant(term, false))) return NEVER;
  return terms.length > 1 ? { kind: 'and', terms } : (terms[0] ?? ALWAYS);
}

export function anyOf(parts: readonly Condition[], least = 1): Condition {
  const open = parts.filter(({ kind }) => kind !== 'constant');
  const minimum = least - parts.filter((part) => isConstant(part, true)).length;
  if (minimum < 1 || minimum > open.length) return constantOf(minimum < 1);
  if (minimum === open.length) return allOf(open);
  if (minimum > 1) return { kind: 'or', terms: open, minimum };
  const flat = open.flatMap((part) =>
    part.kind === 'or' && part.minimum === 1 ? part.terms : part,
  );
  const terms = [...new Set(flat)];
  return terms.length > 1 ? { kind: 'or', terms, minimum } : (terms[0] as Condition);
}

export function negate(term: Condition): Condition {
  if (term.kind === 'constant') return constantOf(!term.value);
  return term.kind === 'not' ? term.term : { kind: 'not', term };
}

export function atLeastRows(minimum: number, path: string, term: Condition): Condition {
  if (isConstant(term, false)) return NEVER;
  return minimum > 1 ? { kind: 'count', path, term, minimum } : { kind: 'nested', path, term };
}
