import type { Field, Problem } from '@harvestql/core';
import { holdsOnlyDays } from './date-formats.js';
import { isJson, isOff, type Json } from './json.js';

type Traits = Pick<Field, 'type'> & Partial<Field>;

const TYPES = new Map<string, Traits>(
  Object.entries<Traits>({
    keyword: { type: 'keyword' },
    constant_keyword: { type: 'keyword', derivedFrom: 'the mapping' },
    wildcard: { type: 'keyword', lacks: ['ranges'] },
    flattened: { type: 'keyword', lacks: ['patterns', 'open-ranges'] },
    text: { type: 'text' },
    match_only_text: { type: 'text' },
    search_as_you_type: { type: 'text' },
    byte: { type: 'number', precision: 'int8' },
    short: { type: 'number', precision: 'int16' },
    integer: { type: 'number', precision: 'int32' },
    long: { type: 'number', precision: 'int64' },
    unsigned_long: { type: 'number', precision: 'uint64' },
    token_count: { type: 'number', precision: 'int32', derivedFrom: 'an analyser' },
    half_float: { type: 'number', precision: 'float16' },
    float: { type: 'number', precision: 'float32' },
    double: { type: 'number', precision: 'float64' },
    scaled_float: { type: 'number', precision: 'float64' },
    date: { type: 'date' },
    date_nanos: { type: 'date', precision: 'nanoseconds' },
    boolean: { type: 'boolean' },
    ip: { type: 'ip' },
    geo_point: { type: 'geo' },
  }),
);

/** What one field's own settings say of it. */
export function traitsOf(definition: Json, defaultAnalyzer: string | undefined): Traits {
  const mappedAs = modernType(definition);
  const traits = TYPES.get(mappedAs) ?? { type: 'unknown' };
  const { scaling_factor, ignore_above, normalizer, format, null_value } = definition;
  return {
    ...traits,
    mappedAs,
    scale: scaling_factor === undefined ? undefined : Number(scaling_factor),
    ignoreAbove: Number(ignore_above) < 2 ** 31 - 1 ? Number(ignore_above) : undefined,
    dateFormat: typeof format === 'string' ? format : undefined,
    ...(traits.type === 'date' &&
      typeof format === 'string' &&
      holdsOnlyDays(format) && { calendarDays: true }),
    nullValue: null_value ?? undefined,
    ...(typeof normalizer === 'string' && normalizer !== 'default' && { analyzer: normalizer }),
    ...(traits.type === 'text' && textTraits(definition, defaultAnalyzer)),
    ...(!isOff(definition.ignore_malformed ?? false) && { derivedFrom: 'ignore_malformed' }),
  };
}

function modernType({ type, index }: Json): string {
  if (type !== 'string') return String(type);
  return index === 'not_analyzed' ? 'keyword' : 'text';
}

function textTraits(definition: Json, defaultAnalyzer: string | undefined): Partial<Field> {
  const { analyzer = defaultAnalyzer, search_analyzer, search_quote_analyzer } = definition;
  const custom = [analyzer, search_analyzer, search_quote_analyzer].find(
    (name) => name !== undefined && name !== 'standard',
  );
  const hasNoPositions = ['docs', 'freqs'].includes(String(definition.index_options));
  // With a smaller gap, a phrase could run from one value into the next.
  const hasNoGap = Number(definition.position_increment_gap) < 100;
  return {
    analyzer: custom === undefined ? undefined : String(custom),
    lacks: hasNoPositions || hasNoGap ? ['phrases'] : undefined,
  };
}

/** Why a field cannot be searched, if so. Doc values alone serve only some versions. */
function whyUnsearchable({ type, index, enabled }: Json): string | undefined {
  if (isOff(enabled)) return 'it is mapped with "enabled": false';
  if (isOff(index)) return `it is not indexed ("index": ${JSON.stringify(index)})`;
  return type === 'binary' || type === 'lookup' ? `its type is ${type}` : undefined;
}

export function unsearchable(
  path: string,
  definition: Json,
  reason = whyUnsearchable(definition),
): Problem | undefined {
  if (reason === undefined) return undefined;
  return {
    code: 'unsearchable-field',
    message: `The field ${JSON.stringify(path)} cannot be searched: ${reason}.`,
  };
}

export function defaultAnalyzerOf(settings: unknown): string | undefined {
  const keys = (value: unknown, prefix: string): string[] =>
    isJson(value) && prefix.length < 100
      ? Object.entries(value).flatMap(([key, member]) => keys(member, `${prefix}${key}.`))
      : [`${prefix}${String(value)}`];
  const isCustom = (key: string): boolean =>
    /analysis\.analyzer\.(default(_search|_index)?|standard)\.(?!type\.standard$)/.test(key);
  return keys(settings, '').some(isCustom) ? 'default' : undefined;
}
