const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const TIME = /[ ,T]+(\d{1,2}):(\d\d)(:\d\d(?:\.\d+)?)? ?([ap]m)?(Z|[+-]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^(\d{4})[/.-](\d{1,2})(?:[/.-](\d{1,2}))?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d{1,2})([/.-])(\d{1,2})\2(\d{4})$/;
const DAY_AND_NAME = /^(\d{1,2})(?:st|nd|rd|th)?[ ./-]*(?:of )?([a-z]{3,})[ ,./-]*(\d{4})$/i;
const NAME_AND_DAY = /^([a-z]{3,})[ ,./-]+(?:(\d{1,2})(?:st|nd|rd|th)?[ ,/-]+)?(\d{4})$/i;
const LONGEST = 60;

type Parts = readonly [year?: string, month?: string | number, day?: string];

/**
 * What a date such as `2003/04/03` or `3 April 2003` may mean, in ISO 8601. `03.04.2003` may mean
 * two days, and other text none.
 */
export function isoSpellings(text: string): string[] {
  if (text.length > LONGEST) return [];
  const time = TIME.exec(text);
  const date = text.slice(0, time?.index).replace(/\s+/g, ' ');
  const spellings = readingsOf(date).flatMap(([year, month, day]) => {
    const [months, days] = [Number(month), Number(day ?? 1)];
    if (!(months >= 1 && months <= 12 && days >= 1 && days <= 31) || (time && !day)) return [];
    return `${year}-${pad(months)}${day ? `-${pad(days)}` : ''}${time ? isoTime(time) : ''}`;
  });
  return [...new Set(spellings)];
}

function readingsOf(date: string): Parts[] {
  const yearFirst = YEAR_FIRST.exec(date)?.slice(1).filter(Boolean);
  if (yearFirst) return [[yearFirst[0], yearFirst[1], yearFirst[2]]];
  const [, first, separator, second, year] = YEAR_LAST.exec(date) ?? [];
  // With slashes, the language has the day first.
  if (separator === '/') return [[year, second, first]];
  if (separator)
    return [
      [year, second, first],
      [year, first, second],
    ];
  const dayFirst = DAY_AND_NAME.exec(date);
  if (dayFirst) return [[dayFirst[3], monthOf(dayFirst[2]), dayFirst[1]]];
  const nameFirst = NAME_AND_DAY.exec(date);
  return nameFirst ? [[nameFirst[3], monthOf(nameFirst[1]), nameFirst[2]]] : [];
}

function monthOf(name = ''): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function isoTime([, hour, minute, seconds = '', half, offset = '']: RegExpExecArray): string {
  const isOfHalf = half !== undefined && Number(hour) <= 12;
  const hours = isOfHalf ? (Number(hour) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hour);
  return `T${pad(hours)}:${minute}${seconds}${offset}`;
}

function pad(number: number): string {
  return String(number).padStart(2, '0');
}
