import type { CheckedConcept, CheckedRows, CheckedUnion } from './checked-query.js';
import type { Field } from './field.js';

/** A nested path and how many levels down it is. The record itself is `""`, at 0. */
export interface Row {
  readonly path: string;
  readonly depth: number;
}

/** The nested path that a field's values stand in. */
export function rowPathOf({ rows }: Field): string {
  return rows.at(-1) ?? '';
}

/** Where a field's values stand in a record. A sub-field has the place of its parent. */
export function sourcePathOf({ path, sourcePath }: Field): string {
  return sourcePath ?? path;
}

export function rowOf(concept: Field): Row {
  const { length } = concept.rows;
  if (concept.type === 'nested') return { path: concept.path, depth: length + 1 };
  return { path: rowPathOf(concept), depth: length };
}

export function placesOf(concept: CheckedConcept): readonly CheckedRows[] {
  return [concept, ...(concept.elsewhere ?? [])];
}

/** The concepts whose rows a term keeps, each once. */
export function conceptsOf(term: CheckedConcept | CheckedUnion): Field[] {
  const all =
    term.type === 'union' ? term.terms.flatMap(conceptsOf) : placesOf(term).map((p) => p.field);
  return [...new Map(all.map((field) => [field.path, field])).values()];
}

/** Whether it is a concept of the first release: rows, params and a quantifier alone. */
export function isSimple(concept: CheckedConcept): boolean {
  const { order, name, having, count, within } = concept;
  return (order ?? name ?? having ?? count ?? within) === undefined;
}
