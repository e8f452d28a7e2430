import { defineOperator, type FromSchema, type Problem } from '@harvestql/core';
import { geohashCell, type Box } from './geohash.js';
import { LATITUDES, LONGITUDES } from './grid.js';
import { readPoint } from './point.js';
import { invalid, LATITUDE, LONGITUDE, POINT, whyNoPoint } from './query-point.js';
import { showLatitude, showLongitude } from './query-point.js';
import { GEO_OPERATOR, within } from './within.js';

const SPELLINGS =
  'A box has "north", "south", "west" and "east", or "top_left" and "bottom_right".';
const BOX = {
  type: 'object',
  properties: {
    north: LATITUDE,
    south: LATITUDE,
    west: LONGITUDE,
    east: LONGITUDE,
    top_left: POINT,
    bottom_right: POINT,
  },
  additionalProperties: false,
  description: SPELLINGS,
  examples: [{ north: 41, south: 39, west: -76, east: -74 }],
} as const;
type Written = FromSchema<typeof BOX>;

export const withinBox = defineOperator({
  ...GEO_OPERATOR,
  name: 'within_box',
  summary: 'A point lies in a box. One whose west is above its east crosses the date line.',
  value: BOX,
  lower(context) {
    const box = readBox(context.value);
    if ('code' in box) return context.refuse(box);
    const { north, east } = box;
    // An index rounds points down, and would lose those on these two edges.
    const [south, west] = [LATITUDES.floor(box.south), LONGITUDES.floor(box.west)];
    const corners = {
      top_left: { lat: north, lon: west },
      bottom_right: { lat: south, lon: east },
    };
    const clause = { geo_bounding_box: { [context.field.path]: corners } };
    const spans = (lon: number): boolean =>
      west < east ? lon >= west && lon <= east : lon >= west || lon <= east;
    return within(context, {
      es2: clause,
      es7: clause,
      has: ({ lat, lon }) => lat >= south && lat <= north && spans(lon),
    });
  },
  describe: ({ name, value }) => `${name} is ${describeBox(value)}`,
  describeNegation: ({ name, value }) => `no point of ${name} is ${describeBox(value)}`,
});

function readBox(written: Written): Box | Problem {
  const box = sidesOf(written);
  if ('code' in box) return box;
  const { north, south, west, east } = box;
  if (south > north) {
    return invalid(`The south of the box, ${south}, is above its north, ${north}.`);
  }
  const isLine =
    south === north ||
    LONGITUDES.floor(west) === LONGITUDES.floor(east) ||
    (west === 180 && east === -180);
  return isLine ? invalid('The box has no area.', 'All longitudes are -180 to 180.') : box;
}

function sidesOf(written: Written): Box | Problem {
  const keys = Object.keys(written).sort().join();
  if (keys === 'east,north,south,west') return written as Box;
  if (keys !== 'bottom_right,top_left') return invalid('These keys make no box.', SPELLINGS);
  const { top_left, bottom_right } = written;
  const [first, last] = [readPoint(top_left), readPoint(bottom_right)];
  if (!first || !last) return whyNoPoint(first ? bottom_right : top_left);
  // The box holds the whole cell of a geohash.
  return {
    north: geohashCell(top_left)?.north ?? first.lat,
    south: last.lat,
    west: first.lon,
    east: geohashCell(bottom_right)?.east ?? last.lon,
  };
}

function describeBox(written: Written): string {
  const box = sidesOf(written);
  if ('code' in box) return 'in a box';
  const { north, south, west, east } = box;
  const latitudes = `from ${showLatitude(south)} to ${showLatitude(north)}`;
  const longitudes = `from ${showLongitude(west)} eastwards to ${showLongitude(east)}`;
  return `in the box ${latitudes} and ${longitudes}${west > east ? ', across the date line' : ''}`;
}
