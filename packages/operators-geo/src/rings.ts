import type { Point } from './point.js';

/** Corners on a flat map. The last is joined to the first. */
export type Ring = readonly Point[];
type Edge = readonly [Point, Point];

export function edgesOf(ring: Ring): Edge[] {
  return ring.map((from, at) => [from, ring[(at + 1) % ring.length] as Point]);
}

/** Above zero if the point is on the left of the edge, and zero if it is in line with it. */
function sideOf([from, to]: Edge, { lat, lon }: Point): number {
  return Math.sign((to.lon - from.lon) * (lat - from.lat) - (to.lat - from.lat) * (lon - from.lon));
}

function isOn(edge: Edge, point: Point): boolean {
  const isBetween = (axis: keyof Point): boolean =>
    (edge[0][axis] - point[axis]) * (edge[1][axis] - point[axis]) <= 0;
  return isBetween('lat') && isBetween('lon') && sideOf(edge, point) === 0;
}

/** The test of whether a point lies in the ring, or on it. */
export function ringTest(ring: Ring): (point: Point) => boolean {
  const edges = edgesOf(ring);
  const [south, north] = extentOf(ring, 'lat');
  const [west, east] = extentOf(ring, 'lon');
  return (point) => {
    const { lat, lon } = point;
    if (lat < south || lat > north || lon < west || lon > east) return false;
    let isInside = false;
    for (const edge of edges) {
      if (isOn(edge, point)) return true;
      const rises = edge[1].lat > lat;
      if (edge[0].lat > lat !== rises && sideOf(edge, point) > 0 === rises) isInside = !isInside;
    }
    return isInside;
  };
}

export function extentOf(ring: Ring, axis: keyof Point): [least: number, most: number] {
  const values = ring.map((point) => point[axis]);
  return [Math.min(...values), Math.max(...values)];
}

export function hasArea(ring: Ring): boolean {
  const [first] = ring;
  return first !== undefined && edgesOf(ring).some((edge) => sideOf(edge, first) !== 0);
}

/** The start of an edge that goes through another, if there is one. */
export function findCrossing(ring: Ring): Point | undefined {
  const westOf = ([from, to]: Edge): number => Math.min(from.lon, to.lon);
  const parts = (edge: Edge, [from, to]: Edge): boolean =>
    sideOf(edge, from) * sideOf(edge, to) < 0;
  let open: Edge[] = [];
  for (const edge of edgesOf(ring).sort((a, b) => westOf(a) - westOf(b))) {
    open = open.filter(([from, to]) => Math.max(from.lon, to.lon) >= westOf(edge));
    if (open.some((other) => parts(edge, other) && parts(other, edge))) return edge[0];
    open.push(edge);
  }
  return undefined;
}
