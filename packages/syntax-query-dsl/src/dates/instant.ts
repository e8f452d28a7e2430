import type { Field } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { DEFAULT_FORMAT } from '@harvestql/date-formats';
import { unfit } from '../fields/numbers.js';
import { needsMapping } from '../fields/unmapped.js';
import { isOpenSearch, since, upTo } from '../reading/engines.js';
import { scalarOf, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import { dateMath, plainZone, spanOf } from './date-math.js';
import { parseDate, type CountedDate, type NamedDate, type ParsedDate } from './parse-date.js';

export interface DateOptions {
  readonly format?: Place | undefined;
  readonly zone?: Place | undefined;
  /** An end of the range is a bare number. */
  readonly besideNumber?: boolean;
}

export const BARE_NUMBER = 'a bare number is milliseconds since 1970, whatever the format is';

/** The millisecond that the engine compares with. */
export function instantOf(
  field: Field,
  place: Place,
  roundsUp: boolean,
  zone: string,
  { format: stated, besideNumber }: DateOptions,
): number | undefined {
  const value = scalarOf(place);
  const text = String(value);
  if (text.startsWith('now')) {
    return dateMath(
      Number(place.reading.context.clock.now()),
      text.slice(3),
      roundsUp,
      zone,
      place,
    );
  }
  const [written = '', math] = text.split('||');
  const format = stated ? textOf(stated) : (field.dateFormat ?? DEFAULT_FORMAT);
  const date = parseDate(written, format, place);
  const isBare = !stated && (typeof value === 'number' || besideNumber);
  if (isBare && isReadAsMillis(written, date, place)) {
    return dateMath(Number(written), math ?? '', roundsUp, zone, place);
  }
  if (!date && field.mappedAs === undefined && !stated) {
    needsMapping(place, field, `has a format that reads ${quote(written)}`);
  }
  if (!date && place.around.lenient) return unfit(field, place);
  if (!date) return place.invalid(`${quote(written)} does not fit the format ${quote(format)}.`);

  const takesEnd = roundsUp && math === undefined;
  const ignoresZone = date.kind === 'counted' || /basic_?date(?:\||$)/i.test(format);
  if (
    ignoresZone &&
    plainZone(zone) !== 'UTC' &&
    place.on(since(7), 'the zone is read otherwise')
  ) {
    place.refuse('Engines misread "time_zone" beside this format.', 'Write the date in ISO 8601.');
  }
  const anchor =
    date.kind === 'counted'
      ? countedInstant(date, takesEnd, place)
      : namedInstant(date, takesEnd, zone, place);
  return dateMath(anchor, math ?? '', roundsUp, zone, place);
}

/** From version 8 on, one bare number makes both ends of a range milliseconds. */
function isReadAsMillis(written: string, date: ParsedDate | undefined, place: Place): boolean {
  if (!/^-?\d+$/.test(written)) {
    place.needs(upTo(7), 'a date beside a bare number');
    return false;
  }
  if (!date) {
    place.needs(since(8), 'a number that does not fit the format of its field');
    return true;
  }
  if ((date.kind === 'counted' && date.unit === 1) || !place.on(since(8), BARE_NUMBER))
    return false;
  place.suspect(
    `This version reads ${written} as milliseconds since 1970.`,
    'Put both ends in quotes.',
  );
  return true;
}

function countedInstant({ millis, unit }: CountedDate, takesEnd: boolean, place: Place): number {
  if (!takesEnd) return millis;
  if (unit > 1)
    return millis + (place.on(since(7), 'a second is rounded up to its end') ? unit - 1 : 0);
  if (millis < 0 && place.on(isOpenSearch, 'a count before 1970 ends a millisecond early')) {
    place.refuse('OpenSearch misreads a count before 1970 here.', 'Write it as a date.');
  }
  return millis;
}

function namedInstant(
  { iso, lacksDay }: NamedDate,
  takesEnd: boolean,
  zone: string,
  place: Place,
): number {
  const { start, end } = spanOf(iso, 0, zone, place);
  if (takesEnd && lacksDay) {
    place.suspect(
      `An engine takes ${quote(place.value)} for the day ${iso} here, not for the whole ${lacksDay === 'y' ? 'year' : 'month'}.`,
      `For the whole, write "${textOf(place)}||/${lacksDay}".`,
    );
  }
  return takesEnd ? end - 1 : start;
}
