import { defineOperator, type DescribeContext } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { metresBetween, metresOf, UNITS, version2Scale, whyNotOnVersion2 } from './earth.js';
import { readPoint } from './point.js';
import { invalid, POINT, showPoint, whyNoPoint } from './query-point.js';
import { GEO_OPERATOR, unsupported, within } from './within.js';

const DISTANCE_HINT = `A distance is text such as "2.5km". The units are ${UNITS.join(', ')}.`;

export const withinDistance = defineOperator({
  ...GEO_OPERATOR,
  name: 'within_distance',
  summary: 'A point lies within a distance of a place.',
  value: {
    type: 'object',
    properties: { point: POINT, distance: { type: 'string', description: DISTANCE_HINT } },
    required: ['point', 'distance'],
    additionalProperties: false,
    examples: [{ point: { lat: 40, lon: -75 }, distance: '10km' }],
  },
  lower(context) {
    const { field, value, refuse } = context;
    const [centre, metres] = [readPoint(value.point), metresOf(value.distance)];
    if (!centre) return refuse(whyNoPoint(value.point));
    if (metres === undefined) {
      return refuse(invalid(`${quote(value.distance)} is no distance above zero.`, DISTANCE_HINT));
    }
    const indexedName = field.path.slice(field.document ? field.document.length + 1 : 0);
    if (['distance', 'ignore_unmapped'].includes(indexedName)) {
      return refuse(unsupported(field, 'the clause has an option of the same name'));
    }
    const clause = (radius: number, more?: object): object => ({
      geo_distance: { distance: `${radius}m`, ...more, [field.path]: centre },
    });
    const reason = whyNotOnVersion2(centre, metres);
    return within(context, {
      es2: reason ? { unsupported: reason } : clause(metres * version2Scale(centre)),
      // Version 2 refuses this default, and would measure otherwise.
      es7: clause(metres, { ignore_unmapped: false }),
      has: (point) => metresBetween(centre, point) <= metres,
    });
  },
  describe: (context) => `${context.name} is ${describeCircle(context)}`,
  describeNegation: (context) => `no point of ${context.name} is ${describeCircle(context)}`,
});

function describeCircle({ value }: DescribeContext<{ point: unknown; distance: string }>): string {
  return `within ${value.distance} of ${showPoint(value.point)}`;
}
