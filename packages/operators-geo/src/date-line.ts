import type { Point } from './point.js';
import { edgesOf, extentOf, hasArea, type Ring } from './rings.js';

/**
 * The ring with longitudes that go on past 180 where an edge takes the shorter way over the date
 * line. Gives nothing if it goes around the globe.
 */
export function unrolled(ring: Ring): Ring | undefined {
  let turns = 0;
  const points = edgesOf(ring).map(([from, to]) => {
    const point = { lat: from.lat, lon: from.lon + 360 * turns };
    const step = to.lon - from.lon;
    // From -180 to 180 is the whole width of the map.
    if (Math.abs(step) > 180 && Math.abs(step) < 360) turns -= Math.sign(step);
    return point;
  });
  const [west, east] = extentOf(points, 'lon');
  if (turns !== 0 || east - west > 360) return undefined;
  return west < -180 ? moved(points, 360) : points;
}

/** Engines know only the flat map, so an unrolled ring is cut where it leaves that. */
export function cutAtDateLine(ring: Ring): Ring[] {
  if (!ring.some(isBeyond)) return [ring];
  const chains = chainsOf(ring);
  if (chains.length === 0) return [moved(ring, -360)];
  const [beyond = [], before = []] = [true, false].map((side) =>
    joined(chains.filter((chain) => isBeyond(chain[1] as Point) === side)),
  );
  return [...before, ...beyond.map((part) => moved(part, -360))].filter(hasArea);
}

function isBeyond({ lon }: Point): boolean {
  return lon > 180;
}

function moved(ring: Ring, degrees: number): Ring {
  return ring.map(({ lat, lon }) => ({ lat, lon: Number((lon + degrees).toFixed(12)) }));
}

/** The stretches of the ring from one crossing of the line to the next. */
function chainsOf(ring: Ring): Point[][] {
  const chains: Point[][] = [[]];
  for (const [from, to] of edgesOf(ring)) {
    chains.at(-1)?.push(from);
    if (isBeyond(from) === isBeyond(to)) continue;
    const [near, far] = isBeyond(to) ? [from, to] : [to, from];
    const lat = near.lat + ((far.lat - near.lat) * (180 - near.lon)) / (far.lon - near.lon);
    chains.at(-1)?.push({ lat, lon: 180 });
    chains.push([{ lat, lon: 180 }]);
  }
  const start = chains.shift() ?? [];
  chains.at(-1)?.push(...start);
  return chains;
}

/** Along the line, the polygon lies between the first two crossings, the next two, and so on. */
function joined(chains: readonly Point[][]): Ring[] {
  const ends = chains
    .flatMap((chain) => [chain, chain.toReversed()].map((points) => ({ chain, points })))
    .sort((a, b) => (a.points[0] as Point).lat - (b.points[0] as Point).lat);
  const used = new Set<Point[]>();
  return ends.flatMap((first) => {
    const ring: Point[] = [];
    let next: typeof first | undefined = first;
    while (next && !used.has(next.chain)) {
      const { chain, points }: typeof first = next;
      used.add(chain);
      ring.push(...points);
      const exit = ends.findIndex((end) => end.chain === chain && end.points !== points);
      next = ends[exit % 2 === 0 ? exit + 1 : exit - 1];
    }
    return ring.length > 0 ? [ring] : [];
  });
}
