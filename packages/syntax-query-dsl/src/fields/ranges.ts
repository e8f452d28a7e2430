import type { Bounds, Field } from '@harvestql/core';
import { NEVER, quote } from '@harvestql/core/support';
import type { DateOptions } from '../dates/instant.js';
import { upTo } from '../reading/engines.js';
import { scalarOf, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { rangeTest, type Bound } from './bounds.js';
import { dateBound } from './dates.js';
import { numberFor } from './numbers.js';
import { hasIndexedValue } from './presence.js';
import { assume, needsMapping } from './unmapped.js';

export interface End {
  readonly place: Place;
  readonly included: boolean;
}

export interface Ends {
  readonly lower?: End | undefined;
  readonly upper?: End | undefined;
}

export function inRange(field: Field, ends: Ends, place: Place, options: DateOptions): Selection {
  if (field.type === 'text') {
    place.refuse(
      `${quote(field.path)} is analysed, so this compares single words, which no operator does.`,
      field.exact && `To compare whole values, use ${quote(field.exact.path)}.`,
    );
  }
  const { lower, upper } = ends;
  if (!lower && !upper) return hasIndexedValue(field, place);
  checkOrderedAsText(field, ends, place);
  const holdsDates = field.type === 'date' || looksLikeDates(field, ends, options);
  const besideNumber = [lower, upper].some((end) => typeof end?.place.value === 'number');
  const read = (end: End, side: keyof Bounds): Bound | undefined =>
    holdsDates
      ? dateBound(field, end.place, side, { ...options, besideNumber })
      : plainBound(field, end.place, side);
  const from = lower && read(lower, lower.included ? 'gte' : 'gt');
  const to = upper && read(upper, upper.included ? 'lte' : 'lt');
  if ((lower && !from) || (upper && !to)) return NEVER;
  const isAboveEmpty = from?.side === 'gt' && from.value === '' && !to;
  if (isAboveEmpty && place.on(upTo(6), 'nothing is above the empty text')) {
    return place.never('this version finds nothing above the empty text', 'Use "gte": "\\u0000".');
  }
  if (from && to && isBackwards(from, to, field, holdsDates)) {
    return place.never('the range ends before it starts');
  }
  if (!holdsDates && field.type === 'unknown') {
    (options.format ?? options.zone)?.refuse(`This is kept only on a date field.`);
  }
  return rangeTest(field, place, from, to);
}

/** A query takes a sub-field that has the type of the bounds, where the engine compares text. */
function checkOrderedAsText(field: Field, { lower, upper }: Ends, place: Place): void {
  const typed = field.asNumber ?? field.asDate ?? field.asAddress;
  const mayBeTyped = (end?: End): boolean =>
    !end || /^\s*(?:[-+.]*\d|now)|:/i.test(textOf(end.place));
  if (!typed || !mayBeTyped(lower) || !mayBeTyped(upper)) return;
  place.refuse(
    `This compares ${quote(field.path)} as text, where a query would compare ${quote(typed.path)}.`,
    'If that is what was meant, name that sub-field here.',
  );
}

function looksLikeDates(field: Field, { lower, upper }: Ends, options: DateOptions): boolean {
  if (field.mappedAs !== undefined) return false;
  if (options.format ?? options.zone) return true;
  const texts = [lower, upper].flatMap((end) => (end ? end.place : []));
  if (texts.some((end) => /^now|\|\|/.test(textOf(end)))) return true;
  const date = texts.find((end) => /^\d{4}-\d\d/.test(textOf(end)));
  if (date) assume(date, field, 'for a date in the usual format. A keyword would compare as text');
  return date !== undefined;
}

function plainBound(field: Field, place: Place, side: keyof Bounds): Bound | undefined {
  const value = scalarOf(place);
  if (typeof value === 'boolean' || field.type === 'boolean') {
    return place.refuse('No operator puts booleans in order.', 'Use "term".');
  }
  if (field.mappedAs === undefined && typeof value === 'string') {
    // As a number, plain digits are read alike by every type of field. A year is not.
    if (!/^-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/.test(value) || /^\d{4}$/.test(value)) {
      needsMapping(place, field, 'holds text, numbers or dates, and in which format');
    }
  } else if (field.mappedAs !== undefined && field.type !== 'number') {
    return { side, value };
  }
  const number = numberFor(field, place, side);
  return number === undefined ? undefined : { side, value: number, order: Number(number) };
}

function isBackwards(from: Bound, to: Bound, field: Field, holdsDates: boolean): boolean {
  if (field.type === 'keyword') {
    const [low = '', high = ''] = [from, to].map(({ value }) => String(value));
    // UTF-16 has the order of code points only below the surrogates.
    return low > high && !/[\ud800-\uffff]/.test(low + high);
  }
  if (from.order === undefined || to.order === undefined) return false;
  return holdsDates ? from.order >= to.order : from.order > to.order;
}
