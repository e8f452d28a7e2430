import { InputError, native, type Draft, type Field, type LowerContext } from '@harvestql/core';
import type { Problem } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { onGrid } from './grid.js';
import { readPoint, type Point } from './point.js';

export const GEO_OPERATOR = { accepts: ['geo'], needsMappedField: true, yields: true } as const;

export interface Area {
  readonly es2: object;
  readonly es7: object;
  /** Gets a point as an index keeps it. */
  readonly has: (point: Point) => boolean;
}

/** The test that some point of the field lies in an area. */
export function within({ field, refuse }: LowerContext, { has, ...clauses }: Area): Draft {
  const problem = whyUnfit(field);
  if (problem) return refuse(problem);
  const memory = (values: readonly unknown[]): boolean =>
    values.map((value) => onGrid(readPoint(value) ?? unreadable(field))).some(has);
  // Without a mapping, the type tells the memory target that [lon, lat] is one value.
  return native(field.type === 'geo' ? field : { ...field, type: 'geo' }, { ...clauses, memory });
}

export function unsupported({ path }: Field, reason: string): Problem {
  const message = `The points of ${quote(path)} cannot be searched: ${reason}.`;
  return { code: 'unsupported-by-field', message };
}

function whyUnfit(field: Field): Problem | undefined {
  const { type, mappedAs, valuesProblem, unindexed } = field;
  if (valuesProblem) return valuesProblem;
  if (unindexed) return unsupported(field, 'it is not indexed ("index": false)');
  const isOther = type !== 'geo' && mappedAs !== undefined;
  return isOther ? unsupported(field, `its type is ${mappedAs}, and not geo_point`) : undefined;
}

/** The message must not hold the record's value, which may end up in a log. */
function unreadable({ path }: Field): never {
  const message = `The record has a value of ${quote(path)} that cannot be read as a point.`;
  throw new InputError([{ severity: 'error', code: 'undecidable-record', message, pointer: '' }]);
}
