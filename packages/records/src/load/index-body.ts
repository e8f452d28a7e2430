import { SetupError, type FieldSchema } from '@harvestql/core';
import { decodeText, parseJson } from '@harvestql/core/reading';
import { isObject, type Data } from '@harvestql/core/support';
import { findMappings } from '@harvestql/query-dsl';

/** The one name that versions 2, 5 and 6 all take for the type. */
export const TYPE = 'doc';

/** What an index says of itself, and a new one must not be told. */
const OWN_SETTING =
  /^index\.(?:uuid|creation_date|provided_name|version\.|history\.|routing\.allocation\.|resize\.|blocks\.|verified_before_close)/;
const MOST_ROWS = 10_000_000;

/** The body that creates the index on one major version. OpenSearch counts as 7. */
export function indexBody(mapping: unknown, schema: FieldSchema, major: number): Data {
  const text = mapping instanceof Uint8Array ? decodeText(mapping) : mapping;
  const [found, ...others] = findMappings(typeof text === 'string' ? parseJson(text) : text);
  if (!found || others.length > 0) {
    throw new SetupError('The mapping is that of several indices or types. To load, give one.');
  }
  const { _all, ...common } = found.body;
  const body = { ...common, properties: propertiesFor(common.properties, major) };
  // `_all` would only hold each value once more.
  const typed = major < 6 ? { _all: _all ?? { enabled: false }, ...body } : body;
  return {
    settings: { ...limitsFor(schema, major), ...settingsOf(found.settings) },
    mappings: major < 7 ? { [TYPE]: typed } : typed,
  };
}

/** The engines' own limits guard against a mapping that grows by accident, and this one is meant. */
function limitsFor({ fields }: FieldSchema, major: number): Data {
  const all = [...fields.values()];
  const nested = all.filter(({ type }) => type === 'nested').length;
  const depth = all.reduce((most, { path }) => Math.max(most, path.split('.').length), 0);
  return {
    ...(nested > 50 && { 'index.mapping.nested_fields.limit': nested }),
    ...(all.length > 900 && { 'index.mapping.total_fields.limit': all.length + 1000 }),
    ...(depth >= 20 && { 'index.mapping.depth.limit': depth + 1 }),
    ...(nested > 0 && major >= 7 && { 'index.mapping.nested_objects.limit': MOST_ROWS }),
  };
}

function settingsOf(settings: unknown): Data {
  const flat = (value: unknown, key: string): [string, unknown][] =>
    isObject(value)
      ? Object.entries(value).flatMap(([name, member]) => flat(member, `${key}.${name}`))
      : [[key.replace(/^index\.index\./, 'index.'), value]];
  return Object.fromEntries(
    flat(settings ?? {}, 'index').filter(([key]) => !OWN_SETTING.test(key)),
  );
}

function propertiesFor(properties: unknown, major: number): Data {
  const entries = Object.entries(isObject(properties) ? properties : {});
  return Object.fromEntries(entries.map(([name, field]) => [name, fieldFor(field as Data, major)]));
}

/** Version 2 has `string` where later ones have `keyword` and `text`. */
function fieldFor(field: Data, major: number): Data {
  const { index, ...rest } = field;
  const isOff = index === false || index === 'false' || index === 'no';
  const isString = ['string', 'keyword', 'text'].includes(field.type as string);
  const isKeyword =
    field.type === 'keyword' || (field.type === 'string' && index === 'not_analyzed');
  const modern = {
    ...(isString && { type: isKeyword ? 'keyword' : 'text' }),
    ...(isOff && { index: false }),
  };
  const old = {
    ...(isString && { type: 'string' }),
    ...((isOff || isKeyword) && { index: isOff ? 'no' : 'not_analyzed' }),
  };
  return {
    ...rest,
    ...(major < 5 ? old : modern),
    ...(isObject(field.properties) && { properties: propertiesFor(field.properties, major) }),
    ...(isObject(field.fields) && { fields: propertiesFor(field.fields, major) }),
  };
}
