import { asRecords, queryOf, randomness, RUNS } from './support.js';

const { next, pick, some, below } = randomness(2);
const RADIUS = 6_371_008.7714;
const RADIAN = Math.PI / 180;
type Point = { lat: number; lon: number };

const HUBS: Point[] = [
  { lat: 39.95, lon: -75.16 },
  { lat: -17, lon: 179.99 },
  { lat: 66, lon: -180 },
  { lat: 0, lon: 0 },
  { lat: 88, lon: 40 },
  { lat: -89.9, lon: -120 },
];
const wrapped = (lon: number) => (Math.abs(lon) <= 180 ? lon : lon - 360 * Math.sign(lon));
const clamped = (lat: number) => Math.max(-90, Math.min(90, lat));

function travel({ lat, lon }: Point, metres: number): Point {
  const [arc, bearing, from] = [metres / RADIUS, next() * 2 * Math.PI, lat * RADIAN];
  const sine = Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing);
  const across = Math.sin(bearing) * Math.sin(arc) * Math.cos(from);
  const turn = Math.atan2(across, Math.cos(arc) - Math.sin(from) * sine);
  return { lat: Math.asin(sine) / RADIAN, lon: wrapped(lon + turn / RADIAN) };
}

const spelt = ({ lat, lon }: Point) => pick<unknown>([{ lat, lon }, [lon, lat], `${lat},${lon}`]);

/** Each has a param, and points that are just inside and just outside of its edge. */
export type Shape = { param: any; inside: Point[]; outside: Point[] };

/** `margin` is how close to the edge, in metres, the docs promise the right answer. */
function circle(margin: (metres: number) => number): Shape {
  const centre = next() < 0.1 ? { lat: pick([90, -90]), lon: 0 } : travel(pick(HUBS), next() * 1e5);
  const metres = Math.round(10 ** (1 + next() * 6.25));
  const value = { point: spelt(centre), distance: pick([`${metres}m`, `${metres / 1000} km`]) };
  const at = (length: number) => some(4, 4, () => travel(centre, length));
  return {
    param: { operator: 'within_distance', value },
    inside: [centre, ...at(metres - margin(metres))],
    outside: at(metres + margin(metres)),
  };
}

function box(degrees: number): Shape {
  const hub = pick(HUBS);
  const size = pick([0.01, 1, 20, 170]);
  const reach = () => Number((size * (0.1 + next() * 0.9)).toFixed(below(3) + 3));
  const [north, south] = [clamped(hub.lat + reach()), clamped(hub.lat - reach())];
  const [west, east] = [wrapped(hub.lon - reach()), wrapped(hub.lon + reach())];
  const [top_left, bottom_right] = [
    { lat: north, lon: west },
    { lat: south, lon: east },
  ];
  const corners = { top_left: spelt(top_left), bottom_right: spelt(bottom_right) };
  return {
    param: { operator: 'within_box', value: pick([{ north, south, west, east }, corners]) },
    inside: [top_left, bottom_right, { lat: south, lon: west }, { lat: north, lon: east }, hub],
    outside: [
      { ...hub, lat: north + degrees },
      { ...hub, lat: south - degrees },
      { ...hub, lon: wrapped(west - degrees) },
      { ...hub, lon: wrapped(east + degrees) },
    ].filter(({ lat }) => Math.abs(lat) <= 90),
  };
}

/** A star around a hub. Near the date line, its rays cross that many times. */
function polygon(degrees: number): Shape {
  const hub = pick(HUBS);
  const size = Math.min(pick([0.05, 1, 20, 80]), 90 - Math.abs(hub.lat));
  const middle = { lat: hub.lat, lon: hub.lon + (next() - 0.5) * size };
  const sides = 4 + below(16);
  const corners = Array.from({ length: sides }, (_, at) => {
    const [angle, reach] = [
      ((at + next() * 0.6) / sides) * 2 * Math.PI,
      size * (0.2 + next() * 0.8),
    ];
    return { lat: middle.lat + reach * Math.sin(angle), lon: middle.lon + reach * Math.cos(angle) };
  });
  const beside = (side: number) => () => {
    const at = below(sides);
    const [from, to, share] = [corners[at], corners[(at + 1) % sides], 0.1 + next() * 0.8];
    const [up, right] = [to.lat - from.lat, to.lon - from.lon];
    const away = (side * degrees) / Math.hypot(up, right);
    const lon = wrapped(from.lon + right * share - up * away);
    return { lat: from.lat + up * share + right * away, lon };
  };
  const ring = corners.map(({ lat, lon }) => spelt({ lat, lon: wrapped(lon) }));
  return {
    param: {
      operator: 'within_polygon',
      value: pick([ring, ring.toReversed(), [...ring, ring[0]]]),
    },
    inside: [{ ...middle, lon: wrapped(middle.lon) }, ...some(4, 4, beside(1))],
    outside: some(4, 4, beside(-1)),
  };
}

/** Shapes, and records that hold their points alone, in lists and in rows. */
export function places(circleMargin: (metres: number) => number, degrees: number) {
  const makers = [() => circle(circleMargin), () => box(degrees), () => polygon(degrees)];
  const shapes = Array.from({ length: RUNS }, (_, at) => makers[at % 3]());
  const points = shapes.flatMap(({ inside, outside }) => [...inside, ...outside]);
  const loose = () => spelt(travel(pick(HUBS), 10 ** (2 + next() * 5.2)));
  const records = asRecords([
    ...points.map((point) => ({ home: spelt(point) })),
    ...some(100, 100, () => ({
      home: some(0, 3, loose),
      visit: some(0, 2, () => ({ home: some(1, 2, loose) })),
    })),
  ]);
  const cases = shapes.map(({ param, inside, outside }) => {
    const idsOf = (own: Point[]) => own.map((point) => String(points.lastIndexOf(point)));
    const own = { id: 'home', ...param };
    const other = pick([queryOf(own, 'visit'), queryOf({ ...own, operator: `-${own.operator}` })]);
    return { query: queryOf(own), other, inside: idsOf(inside), outside: idsOf(outside) };
  });
  return { records, cases };
}

const home = { type: 'geo_point' };
export const placeMapping = {
  properties: { home, visit: { type: 'nested', properties: { home } } },
};

/** The precision that the docs state. */
export const modern = places(() => 0.02, 2e-7);
export const version2 = places((metres) => 0.2 + metres ** 2 / 1e9, 2e-6);
