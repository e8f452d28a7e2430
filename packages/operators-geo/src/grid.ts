import type { Point } from './point.js';

/** Since version 5, an index rounds each coordinate down to one of 2^32 steps. */
export interface Axis {
  readonly step: number;
  /** The coordinate as an index keeps it. */
  floor(degrees: number): number;
}

function axis(limit: number): Axis {
  const step = limit / 2 ** 31;
  return { step, floor: (degrees) => Math.min(Math.floor(degrees / step), 2 ** 31 - 1) * step };
}

export const LATITUDES: Axis = axis(90);
export const LONGITUDES: Axis = axis(180);

export function onGrid({ lat, lon }: Point): Point {
  return { lat: LATITUDES.floor(lat), lon: LONGITUDES.floor(lon) };
}
