import type { Field } from '@harvestql/core';
import { holdsOnlyDays } from '@harvestql/date-formats';
import { isAtLeast } from './engine.js';
import type { IndexContext } from './index-context.js';
import { isOff, type Json } from './json.js';

type Traits = Pick<Field, 'type'> & Partial<Field>;

const TYPES = new Map<string, Traits>(
  Object.entries<Traits>({
    keyword: { type: 'keyword' },
    constant_keyword: { type: 'keyword' },
    join: { type: 'keyword' },
    wildcard: { type: 'keyword', lacks: ['ranges'] },
    flattened: { type: 'keyword', lacks: ['patterns', 'open-ranges'] },
    // OpenSearch 2 silently finds nothing near a word.
    flat_object: { type: 'keyword', lacks: ['fuzzy-searches'] },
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
    integer_range: { type: 'number', precision: 'int32', spans: true },
    long_range: { type: 'number', precision: 'int64', spans: true },
    float_range: { type: 'number', precision: 'float32', spans: true },
    double_range: { type: 'number', precision: 'float64', spans: true },
    date_range: { type: 'date', spans: true },
    ip_range: { type: 'ip', spans: true },
    geo_point: { type: 'geo' },
  }),
);

/** What one field's own settings say of it, with the index's where it has none. */
export function traitsOf(definition: Json, index: IndexContext): Traits {
  const mappedAs = modernType(definition);
  const traits = TYPES.get(mappedAs) ?? { type: 'unknown' };
  const { scaling_factor, format, null_value } = definition;
  const dateFormat = typeof format === 'string' ? format : undefined;
  return {
    ...traits,
    mappedAs,
    scale: scaling_factor === undefined ? undefined : Number(scaling_factor),
    dateFormat,
    nullValue: null_value ?? undefined,
    dropsMalformed: dropsMalformed(traits, definition, index),
    ...(traits.type === 'date' &&
      dateFormat &&
      holdsOnlyDays(dateFormat) && { calendarDays: true }),
    ...(traits.type === 'keyword' && keywordTraits(definition, index)),
    ...(traits.type === 'text' && textTraits(definition, index)),
  };
}

function modernType({ type, index }: Json): string {
  if (type !== 'string') return String(type);
  return index === 'not_analyzed' ? 'keyword' : 'text';
}

function dropsMalformed(
  { type, spans, derivedFrom }: Traits,
  definition: Json,
  { defaults }: IndexContext,
): Field['dropsMalformed'] {
  const canDrop =
    ['number', 'date', 'boolean', 'ip', 'geo'].includes(type) && !spans && !derivedFrom;
  const { ignore_malformed = canDrop && defaults.ignore_malformed, coerce = defaults.coerce } =
    definition;
  if (isOff(ignore_malformed)) return undefined;
  return type === 'number' && isOff(coerce) ? 'strictly' : 'leniently';
}

function keywordTraits(
  definition: Json,
  { analyzers, defaults, engine }: IndexContext,
): Partial<Field> {
  const { type, value, ignore_above = defaults.ignore_above } = definition;
  const isOpenSearch = engine?.product === 'opensearch';
  if (type === 'constant_keyword') {
    return {
      ...(value === undefined
        ? { derivedFrom: 'the first record of the index' }
        : { constant: String(value) }),
      ...(isOpenSearch && { lacks: ['fuzzy-searches'] }),
    };
  }
  return {
    ...analyzers.ofKeyword(definition),
    ignoreAbove: limitOf(ignore_above),
    ...(!isOff(definition.split_queries_on_whitespace ?? false) && { splitsQueries: true }),
    // Two types have this name, and that of Elasticsearch lacks nothing.
    ...(type === 'wildcard' &&
      engine && { lacks: isOpenSearch ? ['ranges', 'fuzzy-searches'] : undefined }),
  };
}

function textTraits(definition: Json, { analyzers, engine }: IndexContext): Partial<Field> {
  const hasNoPositions = ['docs', 'freqs'].includes(String(definition.index_options));
  // With a smaller gap, a phrase could run from one value into the next.
  const hasNoGap = Number(definition.position_increment_gap) < 100;
  // That type has no positions either, and looks for a phrase in the record.
  const readsRecord = definition.type === 'match_only_text';
  // Before version 8, an index of prefixes may have lost the gap between two values.
  const keepsGap = engine && (engine.product === 'opensearch' || isAtLeast(engine, 8, 0));
  const hasPrefixes = definition.index_prefixes || definition.type === 'search_as_you_type';
  const lacksPrefixes = hasPrefixes && !keepsGap ? (['phrase-prefixes'] as const) : undefined;
  return {
    ...analyzers.ofText(definition),
    ignoreAbove: limitOf(definition.ignore_above),
    lacks: (hasNoPositions && !readsRecord) || hasNoGap ? ['phrases'] : lacksPrefixes,
  };
}

function limitOf(ignoreAbove: unknown): number | undefined {
  return Number(ignoreAbove ?? NaN) < 2 ** 31 - 1 ? Number(ignoreAbove) : undefined;
}
