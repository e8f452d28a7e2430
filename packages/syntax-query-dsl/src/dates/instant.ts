import type { Field } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { unfit } from '../fields/numbers.js';
import { needsMapping } from '../fields/unmapped.js';
import { isOpenSearch, since } from '../reading/engines.js';
import { scalarOf, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import { dateMath, plainZone, spanOf } from './date-math.js';
import { parseDate, type CountedDate, type NamedDate } from './parse-date.js';

const USUAL_FORMAT = 'strict_date_optional_time||epoch_millis';
export const BARE_NUMBER = 'a bare number is milliseconds since 1970, whatever the format is';

/** The millisecond that the engine compares with. */
export function instantOf(
  field: Field,
  place: Place,
  roundsUp: boolean,
  zone: string,
  stated: Place | undefined,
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
  const format = stated ? textOf(stated) : (field.dateFormat ?? USUAL_FORMAT);
  const date = parseDate(written, format, place);
  const isInMillis = date !== undefined && 'millis' in date && date.millis === value;
  if (typeof value === 'number' && !stated && !isInMillis) {
    if (!date) place.needs(since(8), 'a number that does not fit the format of its field');
    if (!date || place.on(since(8), BARE_NUMBER)) {
      if (date)
        place.suspect(
          `This version reads ${text} as milliseconds since 1970.`,
          'Put it in quotes.',
        );
      return Math.trunc(value);
    }
  }
  if (!date && field.mappedAs === undefined && !stated) {
    needsMapping(place, field, `has a format that reads ${quote(written)}`);
  }
  if (!date && place.around.lenient) return unfit(field, place);
  if (!date) return place.invalid(`${quote(written)} does not fit the format ${quote(format)}.`);

  const takesEnd = roundsUp && math === undefined;
  const ignoresZone = 'millis' in date || /basic_?date(?:\||$)/i.test(format);
  if (
    ignoresZone &&
    plainZone(zone) !== 'UTC' &&
    place.on(since(7), 'the zone is read otherwise')
  ) {
    place.refuse('Engines misread "time_zone" beside this format.', 'Write the date in ISO 8601.');
  }
  const anchor =
    'millis' in date
      ? countedInstant(date, takesEnd, place)
      : namedInstant(date, takesEnd, zone, place);
  return dateMath(anchor, math ?? '', roundsUp, zone, place);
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
