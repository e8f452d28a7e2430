import { isObject } from '@harvestql/core/support';
import { geohashCell } from './geohash.js';

export interface Point {
  readonly lat: number;
  readonly lon: number;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WELL_KNOWN_TEXT = /^\s*point\s*(?:z\s*)?\(([^()]*)\)\s*$/i;

/** Reads every spelling that an engine takes. Gives nothing for another, or for one off the globe. */
export function readPoint(value: unknown): Point | undefined {
  const point = coordinatesOf(value);
  return point && Math.abs(point.lat) <= 90 && Math.abs(point.lon) <= 180 ? point : undefined;
}

export function coordinatesOf(value: unknown): Point | undefined {
  if (typeof value === 'string') return fromText(value);
  if (Array.isArray(value)) {
    return value.every((item) => typeof item === 'number') ? lonFirst(value) : undefined;
  }
  if (!isObject(value)) return undefined;
  const { lat, lon, geohash, type, coordinates } = value;
  if (lat !== undefined || lon !== undefined) return lonFirst([lon, lat]);
  if (geohash !== undefined) return southWestOf(geohash);
  const isGeoJson = String(type).toLowerCase() === 'point' && Array.isArray(coordinates);
  return isGeoJson ? lonFirst(coordinates) : undefined;
}

function fromText(text: string): Point | undefined {
  const [, inside] = WELL_KNOWN_TEXT.exec(text) ?? [];
  if (inside !== undefined) return lonFirst(inside.trim().split(/\s+/));
  if (!text.includes(',')) return southWestOf(text);
  const [lat, lon, ...height] = text.split(',');
  return lonFirst([lon, lat, ...height]);
}

/** Engines index that corner of the cell, and not its middle. */
function southWestOf(geohash: unknown): Point | undefined {
  const cell = geohashCell(geohash);
  return cell && { lat: cell.south, lon: cell.west };
}

/** A third number is a height, which engines ignore. */
function lonFirst(parts: readonly unknown[]): Point | undefined {
  const numbers = parts.map((part) => {
    if (typeof part === 'number') return part;
    return typeof part === 'string' && DECIMAL.test(part.trim()) ? Number(part) : NaN;
  });
  const [lon, lat] = numbers;
  const isWhole = lon !== undefined && lat !== undefined && numbers.length <= 3;
  return isWhole && numbers.every(Number.isFinite) ? { lat, lon } : undefined;
}
