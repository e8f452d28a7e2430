import type { Field, FieldResolver } from '@harvestql/core';
import { NEVER } from '@harvestql/core/support';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

/** The concepts whose rows are child documents. */
export function childrenAt(fields: FieldResolver): Field[] {
  return [...fields.paths()].flatMap((path) => {
    const field = fields.resolve(path);
    return field?.relation ? field : [];
  });
}

/** The path from the record for a name of the search. A child's fields have no prefix there. */
export function pathAt(name: string, { around: { document } }: Place): string {
  return document === '' ? name : `${document}.${name}`;
}

/** The name of the search for a path from the record. */
export function nameAt(path: string, place: Place): string {
  return path.slice(pathAt('', place).length);
}

/** A test for the documents that are children, which no record passes. Nothing for any other. */
export function asksForChildren(
  name: string,
  values: Place[],
  place: Place,
): Selection | undefined {
  const { fields } = place.reading.context;
  const mayMark = name === '_type' || fields.resolve('', name)?.mappedAs === 'join';
  if (!mayMark || place.around.row !== '') return undefined;
  const relations = childrenAt(fields).flatMap(({ relation }) => relation ?? []);
  const isChild = ({ value }: Place): boolean =>
    relations.some(({ field = '_type', name: kind }) => field === name && kind === value);
  if (!values.every(isChild)) return undefined;
  if (place.pointer.includes('/must_not')) return NEVER;
  return place.never('child documents are rows of their parent, and no records');
}
