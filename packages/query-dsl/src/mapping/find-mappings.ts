import { SetupError } from '@harvestql/core';
import { isObject, type Data } from '@harvestql/core/support';
import { componentsOf, compose, isComposable, type Part } from './compose-template.js';
import { entriesOf } from './json.js';
import { withNestedPathsOf } from './share-nested-paths.js';

/** The mapping of one index, or of one type of an index before version 7. */
export interface IndexMapping {
  readonly name: string;
  /** Of a type: its own name, and that of its index. */
  readonly type?: string;
  readonly index?: string;
  readonly body: Data;
  readonly settings: unknown;
}

const ROOT_KEYS =
  /^(?:properties|runtime|dynamic(?:_\w+)?|\w+_detection|enabled|subobjects|_(?!doc$|default_$)\w+)$/;

/** Finds the mappings in whichever wrapping they come. */
export function findMappings(input: unknown, name = 'the mapping'): IndexMapping[] {
  if (!isObject(input)) throw notAMapping('it is not an object');
  if (isComposable(input)) return findMappings(composed({ name, content: input }, []), name);
  if (isWrapper(input.mappings)) return typesOf(input.mappings, name, input.settings);
  if (isObject(input.template) && isWrapper(input.template.mappings)) {
    return findMappings(input.template, name);
  }
  const listed = templatesIn(input);
  if (listed) {
    const { templates, components } = listed;
    return (templates.length > 0 ? templates : components).flatMap((part) =>
      findMappings(composed(part, components), part.name),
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
  if (input.error && input.status) throw notAMapping('it is an error reply of the cluster');
  throw notAMapping('it has no "mappings" or "properties", or a field has no "type"');
}

/** The entries of a reply to `GET /_index_template`, to `GET /_component_template`, or of both. */
export function templatesIn(input: Data): { templates: Part[]; components: Part[] } | undefined {
  const { index_templates: templates, component_templates: components } = input;
  if (!Array.isArray(templates) && !Array.isArray(components)) return undefined;
  const partsOf = (list: unknown, key: string): Part[] =>
    (Array.isArray(list) ? list : []).map((entry) => {
      if (!isObject(entry?.[key])) throw notAMapping(`an entry has no "${key}"`);
      return { name: String(entry.name), content: entry[key] };
    });
  return {
    templates: partsOf(templates, 'index_template'),
    components: partsOf(components, 'component_template'),
  };
}

/** A template with its components taken in. */
export function composed(part: Part, components: readonly Part[]): Data {
  return isComposable(part.content)
    ? compose([...componentsOf(part, components), part])
    : part.content;
}

function typesOf(mappings: Data, name: string, settings: unknown): IndexMapping[] {
  if (isBody(mappings)) return [{ name, body: mappings, settings }];
  const types = entriesOf(mappings);
  if (types.length === 0 || !types.every(([, body]) => isBody(body))) {
    throw notAMapping('"mappings" must hold "properties", and each field must be an object');
  }
  // `_default_` is a template for types, and holds no records.
  const used = types.length > 1 ? types.filter(([type]) => type !== '_default_') : types;
  return used.map(([type, body]) => ({
    name: used.length > 1 ? `${name}/${type}` : name,
    type,
    index: name,
    // The rows of a child are reached through the child alone.
    body: used
      .filter(([, other]) => !body._parent && !other._parent)
      .reduce((own, [, other]) => withNestedPathsOf(own, other), body),
    settings,
  }));
}

function isWrapper(value: unknown): value is Data {
  return isObject(value) && typeof value.type !== 'string';
}

function isBody(value: Data): boolean {
  const lists = [value.properties, value.runtime].filter((list) => list !== undefined);
  if (!lists.every((list) => isObject(list) && Object.values(list).every(isObject))) return false;
  return 'properties' in value || Object.keys(value).every((key) => ROOT_KEYS.test(key));
}

/** `{ doc: { properties } }` could also be a field; only the usual names are taken as a type. */
function isLoneType(value: Data): boolean {
  const [[name, body] = [], ...others] = entriesOf(value);
  if (!body?.properties || body.type || others.length > 0) return false;
  return name === 'doc' || name === '_doc' || '_all' in body || '_source' in body;
}

function isFieldList(value: Data): boolean {
  const isField = (field: unknown): boolean =>
    isObject(field) &&
    (typeof field.type === 'string' || isObject(field.properties) || 'enabled' in field);
  return Object.values(value).every(isField);
}

function notAMapping(reason: string): SetupError {
  return new SetupError(
    `This is not a mapping: ${reason}. Use the reply to GET /INDEX/_mapping, the body that ` +
      'creates an index, an index template, or its properties.',
  );
}
