import type { Bounds, Field } from '@harvestql/core';
import { NEVER } from '@harvestql/core/support';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { testOn } from './on-field.js';

export interface Bound {
  readonly side: keyof Bounds;
  readonly value: string | number;
  /** Where it cuts the line of values, if that is known. */
  readonly order?: number | undefined;
}

export function rangeTest(field: Field, place: Place, from?: Bound, to?: Bound): Selection {
  const only = from ?? to;
  if (!from || !to) return only ? testOn(field, place, only.side, only.value) : NEVER;
  const [isAbove, isBelow] = [from.side === 'gt', to.side === 'lt'];
  const exclude = isAbove ? (isBelow ? 'both' : 'from') : isBelow && 'to';
  return testOn(field, place, 'range', [from.value, to.value], exclude ? { exclude } : undefined);
}
