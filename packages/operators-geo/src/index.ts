import type { Plugin } from '@harvestql/core';
import { withinBox } from './box.js';
import { withinDistance } from './distance.js';
import { withinPolygon } from './polygon.js';

/**
 * `within_distance`, `within_box` and `within_polygon`, for `geo_point` fields. Each gives way to
 * another plugin's operator of its name.
 */
export function geoOperators(): Plugin {
  return { name: 'geo', operators: [withinDistance, withinBox, withinPolygon] };
}

// For reading the clauses of these operators back.
export { metresOf, version2Scale, whyNotOnVersion2 } from './earth.js';
export { LATITUDES, LONGITUDES, type Axis } from './grid.js';
export { readPoint, type Point } from './point.js';
