import type { Field } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { toText } from '@harvestql/syntax-text';
import { tellingFields } from './cohort/field-names.js';
import { nameOf, testOf } from './editor/insert.js';
import type { Vocabulary } from './editor/options.js';
import type { Description } from './sources/source.js';

/** Has the fields that the source lists and their objects, whatever else its mapping has. */
export function vocabularyOf({
  mapping,
  fields: listed,
  operators,
  definitions,
}: Description): Vocabulary {
  const mapped = mappedFields(mapping);
  const fields = new Map<string, Field>();
  for (const { path, type, rows } of listed) {
    for (const { index } of path.matchAll(/\./g)) {
      const object = mapped.get(path.slice(0, index));
      if (object) fields.set(object.path, object);
    }
    fields.set(path, mapped.get(path) ?? { path, type, mappedAs: type, rows: rows ? [rows] : [] });
  }
  return { schema: { fields }, operators, definitions };
}

/** The list of fields is enough, where only a service's plugins can read its mapping. */
function mappedFields(mapping: unknown): ReadonlyMap<string, Field> {
  try {
    return schemaFromMapping(mapping).fields;
  } catch {
    return new Map();
  }
}

/** A first query for data that comes with no examples. */
export function firstQuery({ fields }: Description): string {
  const tested = fields.filter(({ type }) => type !== 'nested' && type !== 'object');
  const field = tellingFields(tested)[0] ?? tested[0];
  return field ? toText(testOf(nameOf(field), 'defined')) : '';
}
