import type { FieldSchema } from '@harvestql/core';
import { decodeText, parseJson } from '@harvestql/core/reading';
import { isObject, type Data } from '@harvestql/core/support';
import { findMappings } from '@harvestql/query-dsl';

type IsHidden = (path: string) => boolean;

/** The other keys of a mapping, such as `_meta` and `dynamic_templates`, may name any field. */
const ROOT_KEYS = ['dynamic', 'enabled', 'subobjects', '_field_names'];
/** Free text, and the constant that may be another tenant's name. */
const PRIVATE_KEYS = ['meta', 'value', 'relations'];

/**
 * The mapping of each index, with only the fields that a query may use. Nothing if the backend has
 * no mapping of Elasticsearch's kind, as there is no telling where another kind names a hidden field.
 */
export function prunedMapping(
  mapping: unknown,
  schema: FieldSchema,
  isHidden: IsHidden,
): Data | undefined {
  const indices = indicesIn(mapping);
  if (!indices) return undefined;
  const namesHidden = (value: unknown): boolean =>
    [value].flat().some((name) => schema.fields.has(name as string) && isHidden(name as string));

  function fieldsIn(list: unknown, prefix: string): Data | undefined {
    if (!isObject(list)) return undefined;
    return mapEntries(list, (key, field) =>
      isHidden(prefix + key) || !isObject(field) ? undefined : pruned(field, `${prefix}${key}.`),
    );
  }

  function pruned(field: Data, prefix: string): Data {
    return mapEntries(field, (key, value) => {
      if (key === 'properties' || key === 'fields') return fieldsIn(value, prefix);
      if (key === 'script') return {};
      if (key === 'copy_to' && namesHidden(value)) {
        return [value].flat().filter((path) => !namesHidden(path));
      }
      const isPath = key === 'path' || key.endsWith('_field');
      return PRIVATE_KEYS.includes(key) || (isPath && namesHidden(value)) ? undefined : value;
    });
  }

  function settingsIn(node: unknown): unknown {
    if (isObject(node)) return mapEntries(node, (_key, value) => settingsIn(value));
    return namesHidden(node) ? undefined : node;
  }

  // In place of the index's own patterns, which may spell a hidden name.
  const excludes = [...schema.fields]
    .filter(([path, { notInSource, members }]) => notInSource && !members && !isHidden(path))
    .map(([path]) => path);
  return Object.fromEntries(
    indices.map(({ name, body, settings }) => {
      const mappings = {
        ...mapEntries(body, (key, value) => (ROOT_KEYS.includes(key) ? value : undefined)),
        ...(excludes.length > 0 && { _source: { excludes } }),
        runtime: fieldsIn(body.runtime, ''),
        properties: fieldsIn(body.properties, '') ?? {},
      };
      return [name, { mappings, settings: settingsIn(settings) }];
    }),
  );
}

function indicesIn(mapping: unknown): ReturnType<typeof findMappings> | undefined {
  try {
    const text = mapping instanceof Uint8Array ? decodeText(mapping) : mapping;
    return findMappings(typeof text === 'string' ? parseJson(text) : text, 'index');
  } catch {
    return undefined;
  }
}

/** Leaves out the keys for which `change` gives nothing. */
function mapEntries(node: Data, change: (key: string, value: unknown) => unknown): Data {
  const entries = Object.entries(node).map(([key, value]) => [key, change(key, value)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
