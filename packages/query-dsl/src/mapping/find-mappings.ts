import { SetupError } from '@harvestql/core';
import { entriesOf, isJson, type Json } from './json.js';

/** The mapping of one index, or of one type of a 2.x index. */
export interface IndexMapping {
  readonly name: string;
  readonly body: Json;
  readonly settings: unknown;
}

const ROOT_KEYS =
  /^(?:properties|runtime|dynamic(?:_\w+)?|\w+_detection|enabled|subobjects|_(?!doc$|default_$)\w+)$/;

/** Finds the mappings in whichever wrapping they come. */
export function findMappings(input: unknown, name = 'the mapping'): IndexMapping[] {
  if (!isJson(input)) throw notAMapping('it is not an object');
  if (isWrapper(input.mappings)) return typesOf(input.mappings, name, input.settings);
  if (isJson(input.template) && isWrapper(input.template.mappings)) {
    return findMappings(input.template, name);
  }
  const templates = input.index_templates ?? input.component_templates;
  if (Array.isArray(templates)) {
    return templates.flatMap((entry: Json) =>
      findMappings(entry?.index_template ?? entry?.component_template, String(entry?.name)),
    );
  }
  const members = entriesOf(input);
  if (members.length > 0 && members.every(([, index]) => isWrapper(index.mappings))) {
    return members.flatMap(([indexName, index]) => findMappings(index, indexName));
  }
  if (isBody(input) && (input.properties ?? input.runtime)) return typesOf(input, name, undefined);
  if (isLoneType(input)) return typesOf(input, name, undefined);
  if (members.length > 0 && isFieldList(input)) {
    return [{ name, body: { properties: input }, settings: undefined }];
  }
  if (input.composed_of) {
    throw notAMapping('its fields are in component templates. Give the mapping of an index');
  }
  if (input.error && input.status) throw notAMapping('it is an error reply of the cluster');
  throw notAMapping('it has no "mappings" or "properties", or a field has no "type"');
}

function typesOf(mappings: Json, name: string, settings: unknown): IndexMapping[] {
  if (isBody(mappings)) return [{ name, body: mappings, settings }];
  const types = entriesOf(mappings);
  if (types.length === 0 || !types.every(([, body]) => isBody(body))) {
    throw notAMapping('"mappings" must hold "properties", and each field must be an object');
  }
  // `_default_` is a template for types, and holds no records.
  const used = types.length > 1 ? types.filter(([type]) => type !== '_default_') : types;
  return used.map(([type, body]) => ({
    name: used.length > 1 ? `${name}/${type}` : name,
    body,
    settings,
  }));
}

function isWrapper(value: unknown): value is Json {
  return isJson(value) && typeof value.type !== 'string';
}

function isBody(value: Json): boolean {
  const lists = [value.properties, value.runtime].filter((list) => list !== undefined);
  if (!lists.every((list) => isJson(list) && Object.values(list).every(isJson))) return false;
  return 'properties' in value || Object.keys(value).every((key) => ROOT_KEYS.test(key));
}

/** `{ doc: { properties } }` could also be a field; only the usual names are taken as a type. */
function isLoneType(value: Json): boolean {
  const [[name, body] = [], ...others] = entriesOf(value);
  if (!body?.properties || body.type || others.length > 0) return false;
  return name === 'doc' || name === '_doc' || '_all' in body || '_source' in body;
}

function isFieldList(value: Json): boolean {
  const isField = (field: unknown): boolean =>
    isJson(field) &&
    (typeof field.type === 'string' || isJson(field.properties) || 'enabled' in field);
  return Object.values(value).every(isField);
}

function notAMapping(reason: string): SetupError {
  return new SetupError(
    `This is not a mapping: ${reason}. Use the reply to GET /INDEX/_mapping, the body that ` +
      'creates an index, an index template, or its properties.',
  );
}
