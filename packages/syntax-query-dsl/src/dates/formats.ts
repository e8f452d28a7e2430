import { snakeCase } from '../reading/members.js';

export interface DateExpression {
  readonly strict: RegExp;
  /** What Joda-Time, in versions up to 6, also takes. */
  readonly loose: RegExp;
  readonly hasWeekYear?: boolean;
}

const OFFSET = String.raw`(?<offset>Z|[+-]\d\d(?::?\d\d)?)`;
const TIME = "'T'HH:mm:ss";
const NAMED = new Map(
  Object.entries({
    year: 'yyyy',
    year_month: 'yyyy-MM',
    year_month_day: 'yyyy-MM-dd',
    date: 'yyyy-MM-dd',
    date_hour: "yyyy-MM-dd'T'HH",
    date_hour_minute: "yyyy-MM-dd'T'HH:mm",
    date_hour_minute_second: `yyyy-MM-dd${TIME}`,
    date_hour_minute_second_millis: `yyyy-MM-dd${TIME}.SSS`,
    date_hour_minute_second_fraction: `yyyy-MM-dd${TIME}.SSS`,
    date_time: `yyyy-MM-dd${TIME}.SSSZ`,
    date_time_no_millis: `yyyy-MM-dd${TIME}Z`,
    basic_date: 'yyyyMMdd',
    basic_date_time: "yyyyMMdd'T'HHmmss.SSSZ",
    basic_date_time_no_millis: "yyyyMMdd'T'HHmmssZ",
  }),
);
const NUMBERS = new Map(
  Object.entries({ M: 'month', d: 'day', H: 'hour', m: 'minute', s: 'second' }),
);
const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
/** A format must name these from the first on, without a gap. */
const ORDER = ['year', '(?:month|name)', 'day', 'hour', 'minute', 'second', 'fraction'];

const known = new Map<string, DateExpression | undefined>();
const MOST_KNOWN = 100;

/** Gives nothing for a format with parts that are not read here, such as weeks or two-digit years. */
export function expressionFor(format: string): DateExpression | undefined {
  if (known.size > MOST_KNOWN) known.clear();
  if (!known.has(format)) known.set(format, build(format));
  return known.get(format);
}

function build(format: string): DateExpression | undefined {
  const [, isStrict, name = ''] = /^(strict_)?([^]*)$/.exec(snakeCase(format)) ?? [];
  if (/^date_optional_time(?:_nanos)?$/.test(name)) {
    const expression = optionalTime(Boolean(isStrict));
    return { strict: expression, loose: expression };
  }
  const pattern = NAMED.get(name) ?? format;
  const [strict, loose] = [true, false].map((isPadded) => fromPattern(pattern, isPadded));
  if (!strict || !loose) return undefined;
  if (!NAMED.has(name)) return { strict, loose, hasWeekYear: pattern.includes('Y') };
  return isStrict ? { strict, loose: strict } : { strict: loose, loose };
}

function optionalTime(isStrict: boolean): RegExp {
  const part = (name: string): string => String.raw`(?<${name}>\d{${isStrict ? 2 : '1,2'}})`;
  const seconds = String.raw`(?::${part('second')}(?:[.,](?<fraction>\d{1,9}))?)?`;
  const time = `(?:T(?:${part('hour')}(?::${part('minute')}${seconds})?${OFFSET}?)?)?`;
  const year = String.raw`(?<year>\d{${isStrict ? 4 : '1,9'}})`;
  return new RegExp(`^${year}(?:-${part('month')}(?:-${part('day')}${time})?)?$`);
}

function fromPattern(pattern: string, isPadded: boolean): RegExp | undefined {
  const tokens = pattern.match(/'[^']+'|([a-z])\1*|[^]/gi) ?? [];
  const parts = tokens.map((token, at) =>
    partFor(token, isPadded || /^[a-z]/i.test(tokens[at + 1] ?? '')),
  );
  const source = parts.join('');
  const counts = ORDER.map((name) => source.split(new RegExp(`<${name}>`)).length - 1);
  const isWhole = /^1+0*$/.test(counts.join('')) && source.split('<offset>').length < 3;
  return isWhole && !parts.includes(undefined) ? new RegExp(`^${source}$`) : undefined;
}

function partFor(token: string, isPadded: boolean): string | undefined {
  if (/^(?:yyyy|uuuu|YYYY)$/.test(token)) return String.raw`(?<year>\d{${isPadded ? 4 : '1,9'}})`;
  if (token === 'MMMM') return `(?<name>${MONTH_NAMES.join('|')})`;
  if (token === 'MMM') return `(?<name>${MONTH_NAMES.map((name) => name.slice(0, 3)).join('|')})`;
  if (/^S+$/.test(token))
    return String.raw`(?<fraction>\d{${isPadded ? '' : '1,'}${token.length}})`;
  if (/^(?:ZZ?|X{1,3})$/.test(token)) return OFFSET;
  const name = token.length <= 2 ? NUMBERS.get(token.charAt(0)) : undefined;
  if (name) return String.raw`(?<${name}>\d{${isPadded && token.length === 2 ? 2 : '1,2'}})`;
  if (/^(?:[a-z[\]{}#]|'$)/i.test(token)) return undefined;
  return token.replaceAll("'", '').replace(/[^\w ]/g, '\\$&');
}
