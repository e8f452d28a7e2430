import { defineOperator, native } from '@harvestql/core';
import { kilometresBetween, readPoint } from './points.js';

const lat = { type: 'number', minimum: -90, maximum: 90 } as const;
const lon = { type: 'number', minimum: -180, maximum: 180 } as const;

// The intermediate form has no geometry, so these give a clause for each target.

export const near = defineOperator({
  name: 'near',
  summary: 'A point lies within a distance of a place.',
  accepts: ['geo'],
  value: {
    type: 'object',
    properties: { lat, lon, km: { type: 'number', exclusiveMinimum: 0 } },
    required: ['lat', 'lon', 'km'],
    additionalProperties: false,
  },
  lower({ field, value: { km, ...centre } }) {
    const clause = {
      geo_distance: { distance: `${km}km`, distance_type: 'arc', [field.path]: centre },
    };
    return native(field, {
      es2: clause,
      es7: clause,
      memory: (points) => points.some((point) => kilometresBetween(readPoint(point), centre) <= km),
    });
  },
  describe: ({ name, value }) => `${name} is within ${value.km} km of ${value.lat}, ${value.lon}`,
});

export const withinBox = defineOperator({
  name: 'within-box',
  summary: 'A point lies in a box. A box whose west is above its east crosses the date line.',
  accepts: ['geo'],
  value: {
    type: 'object',
    properties: { north: lat, south: lat, west: lon, east: lon },
    required: ['north', 'south', 'west', 'east'],
    additionalProperties: false,
  },
  lower({ field, value: { north, south, west, east }, refuse }) {
    if (south >= north || west === east) {
      return refuse({ code: 'invalid-value', message: 'The box has no area.' });
    }
    const box = { top_left: { lat: north, lon: west }, bottom_right: { lat: south, lon: east } };
    const clause = { geo_bounding_box: { [field.path]: box } };
    const spans = (lon: number): boolean =>
      west < east ? lon >= west && lon <= east : lon >= west || lon <= east;
    return native(field, {
      es2: clause,
      es7: clause,
      memory: (points) =>
        points.map(readPoint).some(({ lat, lon }) => lat >= south && lat <= north && spans(lon)),
    });
  },
  describe: ({ name, value: { north, south, west, east } }) =>
    `${name} lies from ${south} to ${north} north, and from ${west} to ${east} east`,
});
