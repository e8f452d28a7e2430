import { inRange, type End, type Ends } from '../fields/ranges.js';
import { onField } from '../fields/on-field.js';
import { isOpenSearch3, upTo } from '../reading/engines.js';
import { fieldOf, flagOf, membersOf, wordOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

/** For each key: the end that it sets, and whether it makes that end inclusive. */
const BOUNDS = {
  from: ['lower', undefined],
  gt: ['lower', false],
  gte: ['lower', true],
  ge: ['lower', true],
  to: ['upper', undefined],
  lt: ['upper', false],
  lte: ['upper', true],
  le: ['upper', true],
} as const;
const INCLUDES = { include_lower: 'lower', include_upper: 'upper' } as const;
const KEYS = [...Object.keys(BOUNDS), ...Object.keys(INCLUDES), 'format', 'time_zone', 'relation'];

export function range(body: Place): Selection {
  const { name, place, options } = fieldOf(body, ['execution']);
  options.execution?.needs(upTo(2), '"execution"');
  const members = membersOf(place, KEYS);
  const { format, time_zone: zone, relation } = members;
  const ends = readEnds(Object.entries(members) as [string, Place][]);
  return onField(name, place, (field) => {
    // It matters only on a field that holds ranges itself.
    const mayHoldRanges = field.spans ?? field.type === 'unknown';
    if (relation && mayHoldRanges && wordOf(relation, RELATIONS) !== 'intersects') {
      relation.refuse('No operator compares two ranges in this way.');
    }
    return inRange(field, ends, place, { format, zone });
  });
}

const RELATIONS = ['intersects', 'contains', 'within'];

/** Engines apply the keys in their order, so a later one overrides an earlier. */
function readEnds(members: [string, Place][]): Ends {
  const values: Partial<Record<keyof Ends, Place>> = {};
  const included = { lower: true, upper: true };
  for (const [key, member] of members) {
    if (/^(?:from|to|include_)/.test(key)) member.needs(upTo(8), `"${key}"`);
    if (key === 'ge' || key === 'le') member.needs(upTo(5), `"${key}"`);
    if (key in INCLUDES) included[INCLUDES[key as keyof typeof INCLUDES]] = flagOf(member);
    if (!(key in BOUNDS)) continue;
    const [side, isIncluded] = BOUNDS[key as keyof typeof BOUNDS];
    const earlier = values[side];
    if (earlier && earlier.value !== null) {
      member.needs((engine) => !isOpenSearch3(engine), 'two bounds on one side');
      earlier.suspect(`This bound has no effect, since "${key}" comes after it.`);
    }
    values[side] = member;
    included[side] = isIncluded ?? included[side];
  }
  const end = (side: keyof Ends): End | undefined => {
    const place = values[side];
    return place && place.value !== null ? { place, included: included[side] } : undefined;
  };
  return { lower: end('lower'), upper: end('upper') };
}
