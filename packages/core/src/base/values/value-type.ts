import type { Bounds, Scalar } from '../condition/draft.js';
import { BadValue } from '../diagnostics/bad-value.js';
import { quote } from '../support/wording.js';
import type { Field } from '../query/field.js';
import type { TimeContext } from './clock.js';

export type Side = keyof Bounds;

// A class, since V8 reshapes object literals once some bounds are whole numbers and others are not.
// That shows in the benchmark `compile`.
export class Bound {
  constructor(
    readonly side: Side,
    readonly value: string | number,
  ) {}
}

/** How the values of one type of field are read. Each method may throw a `BadValue`. */
export interface ValueType {
  /** The value to look for, the range that it stands for, or nothing if no value can equal it. */
  equal(value: Scalar, field: Field, time: TimeContext): Scalar | Bounds | undefined;
  /** The bound to send, or whether all values or none lie on that side. */
  bound(side: Side, value: Scalar, field: Field, time: TimeContext): Bound | boolean;
  isBackwards(from: Scalar, to: Scalar, field: Field, time: TimeContext): boolean;
}

export function wrongType(value: Scalar, field: Field, kind: string, hint?: string): BadValue {
  const message = `The field ${quote(field.path)} holds ${kind}, and ${quote(value)} is not one.`;
  return new BadValue({ code: 'invalid-value', message, hint });
}

export function isLower(side: Side): boolean {
  return side === 'gt' || side === 'gte';
}

export function isSide(key: string): key is Side {
  return key === 'gte' || key === 'lte' || key === 'gt' || key === 'lt';
}
