import { SetupError, type FieldSchema } from '@harvestql/core';
import { decodeText, parseJson } from '@harvestql/core/reading';
import { isObject, type Data } from '@harvestql/core/support';
import { findMappings } from '@harvestql/query-dsl';

/** The one name that versions 2, 5 and 6 all take for the type. */
export const TYPE_NAME = 'doc';

/** Settings that an engine gives an index by itself, and that a new index must not copy. */
const GENERATED_SETTING =
  /^index\.(?:uuid|creation_date|provided_name|version\.|history\.|routing\.allocation\.|resize\.|blocks\.|verified_before_close)/;
const MOST_ROWS = 10_000_000;

/** The body that creates the index on one major version. OpenSearch counts as 7. */
export function indexBody(mapping: unknown, schema: FieldSchema, majorVersion: number): Data {
  const text = mapping instanceof Uint8Array ? decodeText(mapping) : mapping;
  const [found, ...others] = findMappings(typeof text === 'string' ? parseJson(text) : text);
  if (!found || others.length > 0) {
    throw new SetupError('The mapping is that of several indices or types. To load, give one.');
  }
  const { _all, ...common } = found.body;
  const body = { ...common, properties: propertiesFor(common.properties, majorVersion) };
  // Before version 6, `_all` is on by default, and would index each value a second time.
  const typed = majorVersion < 6 ? { _all: _all ?? { enabled: false }, ...body } : body;
  return {
    settings: { ...raisedLimits(schema, majorVersion), ...flatSettings(found.settings) },
    mappings: majorVersion < 7 ? { [TYPE_NAME]: typed } : typed,
  };
}

/** Raises the engine's limits where the mapping needs it. They guard against growth by accident. */
function raisedLimits({ fields }: FieldSchema, majorVersion: number): Data {
  const all = [...fields.values()];
  const nested = all.filter(({ type }) => type === 'nested').length;
  const depth = all.reduce((most, { path }) => Math.max(most, path.split('.').length), 0);
  // By default, an index may have 50 nested fields, 1,000 fields in all, and 20 levels.
  return {
    ...(nested > 50 && { 'index.mapping.nested_fields.limit': nested }),
    ...(all.length > 900 && { 'index.mapping.total_fields.limit': all.length + 1000 }),
    ...(depth >= 20 && { 'index.mapping.depth.limit': depth + 1 }),
    ...(nested > 0 && majorVersion >= 7 && { 'index.mapping.nested_objects.limit': MOST_ROWS }),
  };
}

/** Settings come nested or dotted, with or without `index`. Each is written as `index.a.b`. */
function flatSettings(settings: unknown): Data {
  const flat = (value: unknown, key: string): [string, unknown][] =>
    isObject(value)
      ? Object.entries(value).flatMap(([name, member]) => flat(member, `${key}.${name}`))
      : [[key.replace(/^index\.index\./, 'index.'), value]];
  return Object.fromEntries(
    flat(settings ?? {}, 'index').filter(([key]) => !GENERATED_SETTING.test(key)),
  );
}

function propertiesFor(properties: unknown, majorVersion: number): Data {
  const entries = Object.entries(isObject(properties) ? properties : {});
  return Object.fromEntries(
    entries.map(([name, field]) => [name, fieldFor(field as Data, majorVersion)]),
  );
}

/** Writes a field of any version for this one. Version 2 has `string` for `keyword` and `text`. */
function fieldFor(field: Data, majorVersion: number): Data {
  const { index, ...rest } = field;
  const isUnindexed = index === false || index === 'false' || index === 'no';
  const isString = ['string', 'keyword', 'text'].includes(field.type as string);
  const isKeyword =
    field.type === 'keyword' || (field.type === 'string' && index === 'not_analyzed');
  const fromVersion5 = {
    ...(isString && { type: isKeyword ? 'keyword' : 'text' }),
    ...(isUnindexed && { index: false }),
  };
  const inVersion2 = {
    ...(isString && { type: 'string' }),
    ...((isUnindexed || isKeyword) && { index: isUnindexed ? 'no' : 'not_analyzed' }),
  };
  return {
    ...rest,
    ...(majorVersion < 5 ? inVersion2 : fromVersion5),
    ...(isObject(field.properties) && {
      properties: propertiesFor(field.properties, majorVersion),
    }),
    ...(isObject(field.fields) && { fields: propertiesFor(field.fields, majorVersion) }),
  };
}
