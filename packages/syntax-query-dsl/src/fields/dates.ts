import type { Bounds, Field } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { BARE_NUMBER, instantOf, type DateOptions } from '../dates/instant.js';
import { relativeBound } from '../dates/relative.js';
import { spellEnding, spellStarting } from '../dates/spell.js';
import { since, upTo } from '../reading/engines.js';
import { textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { rangeTest, type Bound } from './bounds.js';

/** Gives nothing for a value that a lenient clause skips. */
export function dateBound(
  field: Field,
  place: Place,
  side: keyof Bounds,
  options: DateOptions,
): Bound | undefined {
  const roundsUp = side === 'gt' || side === 'lte';
  const zone = options.zone ? textOf(options.zone) : 'UTC';
  const instant = instantOf(field, place, roundsUp, zone, options);
  if (instant === undefined) return undefined;
  const order = instant + Number(roundsUp);
  if (roundsUp && (field.spans || (field.precision === 'nanoseconds' && order % 1000 !== 0))) {
    place.refuse(
      `Versions round this bound differently on a ${field.mappedAs} field.`,
      'Use "gte" or "lt".',
    );
  }
  const value = (roundsUp ? spellEnding : spellStarting)(order, field, place);
  const fixed = { side, value, order };
  return textOf(place).startsWith('now') ? relativeBound(field, place, zone, fixed) : fixed;
}

/** What a `term` on a date finds: a value for `eq`, or a range. */
export function dateTerm(field: Field, place: Place): string | Selection | undefined {
  const text = textOf(place);
  if (/^now|\|\|/.test(text)) place.needs(since(5), 'date math in a term');
  const from = dateBound(field, place, 'gte', {});
  if (from?.order === undefined) return undefined;
  const isOld = (behaviour: string): boolean => place.on(upTo(2), behaviour);
  if (typeof place.value === 'number' && place.value !== from.order && isOld(BARE_NUMBER)) {
    place.suspect(`This version reads ${text} as milliseconds since 1970.`);
    return new Date(place.value).toISOString();
  }
  const to = dateBound(field, place, 'lte', {});
  if (to?.order === undefined) return undefined;
  // In a field of days, the first millisecond is all that there is of a day.
  const isLonger = to.order > from.order + 1 && !field.calendarDays;
  if (isLonger && isOld('a date stands for its first millisecond alone')) {
    place.suspect(
      `This version finds only the first millisecond of ${quote(text)}.`,
      'Use "range".',
    );
    return new Date(from.order).toISOString();
  }
  const first = new Date(from.order).toISOString();
  const isFixed = !text.startsWith('now');
  if (isFixed && to.order - from.order === 1) return first;
  if (isFixed && to.order - from.order === 1000 && first.endsWith('.000Z'))
    return `${first.slice(0, 19)}Z`;
  return from.value === to.value ? String(from.value) : rangeTest(field, place, from, to);
}
