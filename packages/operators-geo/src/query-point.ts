import type { Problem } from '@harvestql/core';
import { coordinatesOf, readPoint } from './point.js';

export const LATITUDE = { type: 'number', minimum: -90, maximum: 90 } as const;
export const LONGITUDE = { type: 'number', minimum: -180, maximum: 180 } as const;

const SPELLINGS =
  'A point is {"lat": 40, "lon": -75}, "40,-75", [-75, 40], "POINT (-75 40)", a GeoJSON point or a geohash.';
const NUMBERS = { type: 'array', items: { type: 'number' } } as const;

/** Only the shapes. `whyNoPoint` has better words for the rest. */
export const POINT = {
  title: 'point',
  description: SPELLINGS,
  anyOf: [
    {
      type: 'object',
      properties: { lat: { type: 'number' }, lon: { type: 'number' } },
      required: ['lat', 'lon'],
      additionalProperties: false,
    },
    NUMBERS,
    { type: 'string' },
    {
      type: 'object',
      properties: { type: { const: 'Point' }, coordinates: NUMBERS },
      required: ['type', 'coordinates'],
      additionalProperties: false,
    },
  ],
} as const;

export function invalid(message: string, hint?: string): Problem {
  return { code: 'invalid-value', message, hint };
}

export function whyNoPoint(value: unknown): Problem {
  const written = JSON.stringify(value).slice(0, 80);
  const point = coordinatesOf(value);
  if (!point) return invalid(`${written} is not a point.`, SPELLINGS);
  const isSwapped = readPoint({ lat: point.lon, lon: point.lat }) !== undefined;
  return invalid(
    `${written} has the latitude ${point.lat} and the longitude ${point.lon}, which is off the globe.`,
    isSwapped
      ? 'They may be swapped. Only "lat,lon" as text has the latitude first.'
      : 'A latitude is from -90 to 90, and a longitude from -180 to 180.',
  );
}

export function showLatitude(lat: number): string {
  return `${Math.abs(lat)}°${lat < 0 ? 'S' : 'N'}`;
}

export function showLongitude(lon: number): string {
  return `${Math.abs(lon)}°${lon < 0 ? 'W' : 'E'}`;
}

/** In words that show which number was taken for the latitude. */
export function showPoint(value: unknown): string {
  const point = readPoint(value);
  return point ? `${showLatitude(point.lat)} ${showLongitude(point.lon)}` : JSON.stringify(value);
}
