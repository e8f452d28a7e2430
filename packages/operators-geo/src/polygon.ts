import { defineOperator, type Problem } from '@harvestql/core';
import { cutAtDateLine, unrolled } from './date-line.js';
import { LONGITUDES } from './grid.js';
import { readPoint, type Point } from './point.js';
import { invalid, POINT, showPoint, whyNoPoint } from './query-point.js';
import { edgesOf, findCrossing, hasArea, ringTest, type Ring } from './rings.js';
import { GEO_OPERATOR, unsupported, within } from './within.js';

const MOST_CORNERS = 10_000;
const SHOWN_CORNERS = 8;

export const withinPolygon = defineOperator({
  ...GEO_OPERATOR,
  name: 'within_polygon',
  summary: 'A point lies in the polygon with these corners.',
  value: {
    type: 'array',
    items: POINT,
    minItems: 3,
    maxItems: MOST_CORNERS,
    description: 'A polygon is the list of its corners, in their order along the edge.',
    examples: [['39,-76', '39,-74', '41,-75']],
  },
  lower(context) {
    const { field, value, refuse } = context;
    const ring = readRing(value);
    if ('code' in ring) return refuse(ring);
    if (field.lacks?.includes('polygons')) {
      return refuse(unsupported(field, 'a polygon needs an index, and it has "index": false'));
    }
    const parts = cutAtDateLine(ring);
    const es7 = clauseOf(field.path, parts);
    const es2 = clauseOf(
      field.path,
      parts.map((part) => part.map(offGrid)),
    );
    const tests = parts.map(ringTest);
    const has = (point: Point): boolean => tests.some((test) => test(point));
    return within(context, { es2, es7, has });
  },
  describe: ({ name, value }) => `${name} is ${describePolygon(value)}`,
  describeNegation: ({ name, value }) => `no point of ${name} is ${describePolygon(value)}`,
});

function clauseOf(path: string, parts: readonly Ring[]): object {
  const should = parts.map((part) => ({ geo_polygon: { [path]: { points: [...part, part[0]] } } }));
  const [only] = should;
  return only && should.length === 1 ? only : { bool: { should, minimum_should_match: 1 } };
}

/** Version 2 is wrong about every point due north of a corner. No indexed point is, after this. */
function offGrid({ lat, lon }: Point): Point {
  return { lat, lon: lon > -180 && LONGITUDES.floor(lon) === lon ? lon - 1e-9 : lon };
}

function readRing(values: readonly unknown[]): Ring | Problem {
  const points = values.map(readPoint);
  if (points.includes(undefined)) return whyNoPoint(values[points.indexOf(undefined)]);
  const corners = edgesOf(points as Ring).flatMap(([from, to]) =>
    from.lat === to.lat && from.lon === to.lon ? [] : [from],
  );
  const ring = unrolled(corners);
  if (!ring) {
    return invalid(
      'The polygon goes around the globe, so either pole could be inside it.',
      'An edge takes the shorter way. To hold a pole, go along 180 to the pole, and back along -180.',
    );
  }
  if (!hasArea(ring)) return invalid('The polygon has no area.');
  const crossing = findCrossing(ring);
  if (!crossing) return ring;
  return invalid(
    `The polygon crosses itself, on the edge from corner ${points.indexOf(corners[ring.indexOf(crossing)]) + 1}.`,
    'List the corners in their order along the edge.',
  );
}

function describePolygon(values: readonly unknown[]): string {
  const ring = readRing(values);
  const crosses = !('code' in ring) && cutAtDateLine(ring).length > 1;
  const shown = values.slice(0, SHOWN_CORNERS).map(showPoint).join(', ');
  const more = values.length > SHOWN_CORNERS ? ` and ${values.length - SHOWN_CORNERS} more` : '';
  return `in the polygon with the corners ${shown}${more}${crosses ? ', across the date line' : ''}`;
}
