import type { NamedFormat } from './named-formats.js';
import { MONTH_NAMES } from './parts.js';
import type { Token } from './pattern.js';

/** The texts that a format takes. Each expression has a named group for each part of a date. */
export interface Expressions {
  /** What versions from 7 on take, which parse with java.time. */
  readonly strict: RegExp;
  /** What versions up to 6 take, which parse with Joda-Time and need no leading zeros. */
  readonly loose: RegExp;
  /** What some version may take. From 7 on, `date` takes a bare year, for example. */
  readonly widest: RegExp;
  /** The others take any offset. From version 7 on, a pattern takes only this spelling of it. */
  readonly offset?: RegExp;
}

/** Which numbers need their leading zeros. */
type Padding = 'all' | 'before-a-number' | 'none';

const ANY_OFFSET = String.raw`Z|[+-]\d\d(?::?\d\d)?`;
const JAVA_TIME_OFFSETS: Readonly<Record<string, RegExp>> = {
  Z: /^[+-]\d{4}$/,
  ZZ: /^[+-]\d{4}$/,
  X: /^(?:Z|[+-]\d\d(?:\d\d)?)$/,
  XX: /^(?:Z|[+-]\d{4})$/,
  XXX: /^(?:Z|[+-]\d\d:\d\d)$/,
};

export function patternExpressions(tokens: readonly Token[]): Expressions {
  const loose = fromTokens(tokens, 'before-a-number', true);
  const [offset] = tokens.flatMap((token) =>
    token.kind === 'offset' ? JAVA_TIME_OFFSETS[token.letters] : [],
  );
  return { strict: fromTokens(tokens, 'all', false), loose, widest: loose, offset };
}

/** A named format is about as strict as its name says, on every version. */
export function namedExpressions(tokens: readonly Token[], named: NamedFormat): Expressions {
  const { isStrict, isIso, hasOptionalParts, needsSeconds } = named;
  const strict = hasOptionalParts
    ? isoExpression(isStrict, needsSeconds)
    : fromTokens(tokens, isStrict ? 'all' : 'before-a-number', true);
  if (isIso) return { strict, loose: strict, widest: isoExpression(isStrict, false) };
  // In the `basic_` formats alone, it is Joda-Time that wants every digit.
  return {
    strict,
    loose: fromTokens(tokens, 'all', true),
    widest: fromTokens(tokens, 'none', true),
  };
}

/** ISO 8601, from a bare year to a time with a fraction and an offset. */
function isoExpression(isPadded: boolean, needsSeconds: boolean): RegExp {
  const number = (part: string): string => digits(part, isPadded ? 2 : 1, 2);
  const optional = needsSeconds ? '' : '?';
  const seconds = `(?::${number('second')}(?:[.,]${digits('fraction', 1, 9)})?)${optional}`;
  const minutes = `(?::${number('minute')}${seconds})${optional}`;
  const time = `(?:T(?:${number('hour')}${minutes}(?<offset>${ANY_OFFSET})?)?)?`;
  return new RegExp(`^${year(isPadded)}(?:-${number('month')}(?:-${number('day')}${time})?)?$`);
}

function fromTokens(
  tokens: readonly Token[],
  padding: Padding,
  takesShortFraction: boolean,
): RegExp {
  function sourceOf(token: Token, next: Token | undefined): string {
    switch (token.kind) {
      case 'literal':
        return token.text.replace(/[^\w ]/g, '\\$&');
      case 'month-name': {
        const names = MONTH_NAMES.map((name) =>
          token.letters === 'MMM' ? name.slice(0, 3) : name,
        );
        return `(?<monthName>${names.join('|')})`;
      }
      case 'offset':
        return `(?<offset>${ANY_OFFSET})`;
      case 'number': {
        const { part, letters } = token;
        const isBeforeNumber = next?.kind === 'number';
        if (part === 'year') return year(padding === 'all' || isBeforeNumber);
        if (part === 'fraction') {
          return digits(
            part,
            takesShortFraction && !isBeforeNumber ? 1 : letters.length,
            letters.length,
          );
        }
        const isPadded = padding === 'all' || (padding === 'before-a-number' && isBeforeNumber);
        return digits(part, isPadded ? letters.length : 1, 2);
      }
      case 'unknown':
        throw new Error(`The pattern letters ${token.letters} cannot be read.`);
    }
  }
  const sources = tokens.map((token, index) => sourceOf(token, tokens[index + 1]));
  return new RegExp(`^${sources.join('')}$`);
}

/** Engines read a signed year too, so such a text must not be left to a later format. */
function year(isPadded: boolean): string {
  return String.raw`(?<year>-?\d{${isPadded ? '4' : '1,9'}})`;
}

function digits(part: string, fewest: number, most: number): string {
  return String.raw`(?<${part}>\d{${fewest},${most}})`;
}
