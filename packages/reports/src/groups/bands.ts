import type { Value } from '../access/field-values.js';

/** Cuts a line of values into bands, numbered from low to high. A date is given in milliseconds. */
export interface Bands {
  keyOf(value: Value): string | number;
  /** The number of a value's band. Nothing if the value is too large for that to be exact. */
  indexOf(value: number): number | undefined;
  /** The least value of a band. Nothing if the field cannot hold exactly that value. */
  start(index: number): number | undefined;
  /** Where values nearly always lie, which spares a search for the least and the greatest. */
  readonly usual?: Extent;
}

export type Extent = readonly [least: number, greatest: number];
