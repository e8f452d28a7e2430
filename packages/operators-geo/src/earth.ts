import type { Point } from './point.js';

/** In metres. Engines since version 5 measure on a sphere of the mean radius. */
const RADIUS = 6_371_008.7714;
const EQUATORIAL_RADIUS = 6_378_137;
const POLAR_RADIUS = 6_356_752.3142;
/** Beyond this, version 2 is off by kilometres. */
const LONGEST_ON_VERSION_2 = 1_000_000;
const RADIAN = Math.PI / 180;

const METRES: Readonly<Record<string, number>> = {
  km: 1000,
  m: 1,
  cm: 0.01,
  mm: 0.001,
  mi: 1609.344,
  yd: 0.9144,
  ft: 0.3048,
  in: 0.0254,
  nmi: 1852,
};
const LONG_NAMES: Readonly<Record<string, string>> = {
  kilometer: 'km',
  meter: 'm',
  centimeter: 'cm',
  millimeter: 'mm',
  mile: 'mi',
  yard: 'yd',
  feet: 'ft',
  inch: 'in',
  nauticalmile: 'nmi',
  NM: 'nmi',
};

export const UNITS: readonly string[] = Object.keys(METRES);

/** Reads a distance such as `2.5km`. Gives nothing unless it has a unit, and is above zero. */
export function metresOf(distance: string): number | undefined {
  const [, amount, name = ''] =
    /^((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?) ?([a-zA-Z]+)$/.exec(distance.trim()) ?? [];
  const unit = LONG_NAMES[name.replace(/s$/, '').replace(/metre$/, 'meter')] ?? name;
  const metres = Number(amount) * Number(METRES[unit]);
  return metres > 0 && Number.isFinite(metres) ? metres : undefined;
}

export function metresBetween(a: Point, b: Point): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIAN) / 2) ** 2;
  const across = Math.cos(a.lat * RADIAN) * Math.cos(b.lat * RADIAN) * haversine(b.lon - a.lon);
  return 2 * RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine(b.lat - a.lat) + across)));
}

function metresToPole({ lat }: Point): number {
  return (90 - Math.abs(lat)) * RADIAN * RADIUS;
}

/** How much longer version 2 finds a distance there: it takes the earth's radius at that latitude. */
export function version2Scale({ lat }: Point): number {
  const x = EQUATORIAL_RADIUS * Math.cos(lat * RADIAN);
  const y = POLAR_RADIUS * Math.sin(lat * RADIAN);
  return Math.hypot(EQUATORIAL_RADIUS * x, POLAR_RADIUS * y) / Math.hypot(x, y) / RADIUS;
}

export function whyNotOnVersion2(centre: Point, metres: number): string | undefined {
  if (metres > LONGEST_ON_VERSION_2) return 'Elasticsearch 2 is not exact beyond 1,000 km.';
  return metresToPole(centre) - metres < LONGEST_ON_VERSION_2
    ? 'Elasticsearch 2 misses points in a circle that comes within 1,000 km of a pole.'
    : undefined;
}
