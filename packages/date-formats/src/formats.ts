import { namedExpressions, patternExpressions, type Expressions } from './expressions.js';
import { epochUnit, namedFormat, type NamedFormat } from './named-formats.js';
import { isReadable, parsePattern, type Token } from './pattern.js';

/** The format of a date field whose mapping names none. */
export const DEFAULT_FORMAT = 'strict_date_optional_time||epoch_millis';

/** A count of milliseconds or seconds since 1970. */
export interface EpochFormat {
  readonly kind: 'epoch';
  /** In milliseconds. */
  readonly unit: number;
}

/** A named format or a pattern, which spells out a year, a month and so on. */
export interface CalendarFormat {
  readonly kind: 'calendar';
  readonly written: string;
  /** Absent for a pattern. */
  readonly named: NamedFormat | undefined;
  readonly tokens: readonly Token[];
  /** Absent if it has parts that are not read here, such as weeks or years of two digits. */
  readonly expressions: Expressions | undefined;
  /** `YYYY` is the year up to version 6, and the year of the week after it. */
  readonly hasWeekYear: boolean;
}

export type DateFormat = EpochFormat | CalendarFormat;

/** A search may bring formats of its own, so the cache has a limit. */
const MOST_CACHED = 100;
const cache = new Map<string, readonly DateFormat[]>();

/** The alternatives of a `format` such as `dd/MM/yyyy||epoch_millis`, which an engine tries in order. */
export function parseFormats(format: string = DEFAULT_FORMAT): readonly DateFormat[] {
  const cached = cache.get(format);
  if (cached) return cached;
  // A leading 8 asks version 6 for java.time, and later versions ignore it.
  const formats = format.replace(/^8/, '').split('||').map(parseFormat);
  if (cache.size >= MOST_CACHED) cache.clear();
  cache.set(format, formats);
  return formats;
}

function parseFormat(written: string): DateFormat {
  const unit = epochUnit(written);
  if (unit !== undefined) return { kind: 'epoch', unit };
  const named = namedFormat(written);
  const tokens = parsePattern(named?.pattern ?? written);
  return {
    kind: 'calendar',
    written,
    named,
    tokens,
    expressions: expressionsOf(tokens, named),
    hasWeekYear: tokens.some((token) => token.kind === 'number' && token.letters === 'YYYY'),
  };
}

function expressionsOf(tokens: readonly Token[], named?: NamedFormat): Expressions | undefined {
  if (!isReadable(tokens)) return undefined;
  return named ? namedExpressions(tokens, named) : patternExpressions(tokens);
}
