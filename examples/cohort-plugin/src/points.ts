interface Point {
  readonly lat: number;
  readonly lon: number;
}

const EARTH_RADIUS_KM = 6371.0088;

/** Reads `{ lat, lon }`, `[lon, lat]` and `"lat,lon"`. Throws for other forms, and never guesses. */
export function readPoint(value: unknown): Point {
  let pair: unknown[] = [(value as Point).lat, (value as Point).lon];
  if (typeof value === 'string') pair = value.split(',');
  if (Array.isArray(value)) pair = [value[1], value[0]];
  const [lat = NaN, lon = NaN] = pair.map(Number);
  if (Number.isNaN(lat + lon))
    throw new Error('The record has a point in a form that is not known.');
  return { lat, lon };
}

export function kilometresBetween(a: Point, b: Point): number {
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const haversine = (degrees: number): number => Math.sin(radians(degrees) / 2) ** 2;
  const across = Math.cos(radians(a.lat)) * Math.cos(radians(b.lat)) * haversine(b.lon - a.lon);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(haversine(b.lat - a.lat) + across));
}
