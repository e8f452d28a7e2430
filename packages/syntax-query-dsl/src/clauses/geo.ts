import { isObject, quote } from '@harvestql/core/support';
import { LATITUDES, LONGITUDES, metresOf, readPoint } from '@harvestql/operators-geo';
import { version2Scale, whyNotOnVersion2, type Axis, type Point } from '@harvestql/operators-geo';
import { onField, testOn } from '../fields/on-field.js';
import { needsOperator } from '../fields/own-operator.js';
import { since, upTo } from '../reading/engines.js';
import { membersOf, numberOf, required, snakeCase, textOf } from '../reading/members.js';
import type { Members } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

/** These change how the engine works, or what it does with points that are refused here anyway. */
const IDLE = ['validation_method', 'coerce', 'ignore_malformed', 'optimize_bbox', 'type'];
const CORNERS = ['top_left', 'bottom_right', 'top_right', 'bottom_left'] as const;

export function geoDistance(body: Place): Selection {
  const { options, area, test } = partsOf(body, ['distance', 'unit', 'distance_type']);
  const { unit, distance_type: method } = options;
  if (method && textOf(method) !== 'arc') method.refuse('A query measures only along the arc.');
  const distance = required(options.distance, 'distance', body);
  const written = textOf(distance) + (/\d$/.test(textOf(distance)) ? unitOf(unit) : '');
  const metres = metresOf(written) ?? distance.invalid('A distance above zero must stand here.');
  const point = pointOf(area);
  if (!distance.on(upTo(2), "distances go by the earth's radius at their latitude")) {
    return test('within_distance', { point, distance: written });
  }
  const onSphere = Number((metres / version2Scale(point)).toFixed(3));
  const reason = whyNotOnVersion2(point, onSphere);
  if (reason) distance.refuse(reason);
  return test('within_distance', { point, distance: `${onSphere}m` });
}

export function geoBoundingBox(body: Place): Selection {
  const { area, test } = partsOf(body, []);
  const sides = membersOf(area, [...CORNERS, 'top', 'bottom', 'left', 'right']);
  function side(name: 'top' | 'bottom' | 'left' | 'right', axis: keyof Point): number {
    const corners = CORNERS.flatMap((key) => (key.includes(name) && sides[key]) || []);
    const [place, second] = [sides[name] ?? [], corners].flat();
    if (!place || second) return area.invalid(`The box must give its ${name} once.`);
    if (place === sides[name]) return numberOf(place);
    const isGeohash = /^\w+$/.test(String(place.value)) || place.at('geohash').value !== undefined;
    if (isGeohash) place.refuse('Versions differ on which corner of a geohash a box takes.');
    return pointOf(place)[axis];
  }
  return test('within_box', {
    north: side('top', 'lat'),
    south: lowerEdge(side('bottom', 'lat'), LATITUDES, area),
    west: lowerEdge(side('left', 'lon'), LONGITUDES, area),
    east: side('right', 'lon'),
  });
}

export function geoPolygon(body: Place): Selection {
  const { area, test } = partsOf(body, []);
  const points = required(membersOf(area, ['points']).points, 'points', area)
    .items()
    .map(pointOf);
  // An engine's edge never crosses the date line, and the operator's takes the shorter way.
  const corners = points.flatMap((from, at) => {
    const to = points[(at + 1) % points.length] as Point;
    const middle = { lat: (from.lat + to.lat) / 2, lon: (from.lon + to.lon) / 2 };
    return Math.abs(to.lon - from.lon) > 180 ? [from, middle] : [from];
  });
  return test('within_polygon', corners);
}

function partsOf<Key extends string>(
  body: Place,
  known: readonly Key[],
): { options: Members<Key>; area: Place; test: (operator: string, value: unknown) => Selection } {
  const names = [...known, ...IDLE, 'ignore_unmapped', 'boost', '_name', '_cache', '_cache_key'];
  const isField = (key: string): boolean =>
    !names.includes(snakeCase(key)) || isObject(body.at(key).value);
  const [name, second] = body.keys().filter(isField);
  if (name === undefined) return body.invalid('This clause names no field.');
  if (second !== undefined) body.at(second).invalid('A clause tests one field.');
  const others = body.keys().flatMap((key) => (key === name ? [] : [[key, body.at(key).value]]));
  const beside = body.holding(Object.fromEntries(others));
  const options = membersOf(beside, [...known, 'ignore_unmapped'], IDLE);
  options.ignore_unmapped?.needs(since(5), '"ignore_unmapped"');
  const area = body.at(name);
  function test(operator: string, value: unknown): Selection {
    needsOperator(body, operator, 'geo');
    return onField(name as string, area, (field) =>
      field.type === 'geo' || field.mappedAs === undefined
        ? testOn(field, area, operator, value)
        : area.refuse(`The field ${quote(name)} is not a geo_point.`),
    );
  }
  return { options, area, test };
}

function unitOf(unit: Place | undefined): string {
  return unit ? textOf(unit) : 'm';
}

function pointOf(place: Place): Point {
  return readPoint(place.value) ?? place.refuse('This is not a point on the globe.');
}

/** The shortest number in the first step of the index that the engine takes into the box. */
function lowerEdge(written: number, axis: Axis, place: Place): number {
  const floor = axis.floor(written);
  const behaviour = 'a point on the south or west edge of the box is outside it';
  const roundsUp = floor !== written && place.on(({ like }) => like >= 5 && like <= 7, behaviour);
  if (floor !== written && !roundsUp) return written;
  const start = roundsUp ? floor + axis.step : floor;
  const rounded = Array.from({ length: 10 }, (_, n) => Math.ceil(start * 10 ** n) / 10 ** n);
  return rounded.find((degrees) => axis.floor(degrees) === start) ?? start;
}
