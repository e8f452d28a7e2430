import type { Field } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import type { ListedField } from '@harvestql/reports';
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
  const [plain, mapped] = [listedFields(listed), mappedFields(mapping)];
  const fields = new Map<string, Field>();
  for (const [path, field] of plain) {
    // A mapping may have names with dots, and no object before the dot.
    if (mapped.size > 0 && !mapped.has(path) && field.type === 'object') continue;
    fields.set(path, mapped.get(path) ?? field);
  }
  return { schema: { fields }, operators, definitions };
}

/** All that the list tells: each field's type and rows, and the objects that hold it. */
function listedFields(listed: readonly ListedField[]): ReadonlyMap<string, Field> {
  const types = new Map(listed.map(({ path, type }) => [path, type]));
  const fields = new Map<string, Field>();
  const members = new Map<string, Field[]>();
  for (const { path: whole } of listed) {
    const names = whole.split('.');
    const paths = names.map((_, at) => names.slice(0, at + 1).join('.'));
    for (const [at, path] of paths.entries()) {
      if (fields.has(path)) continue;
      const type = types.get(path) ?? 'object';
      const rows = paths.slice(0, at).filter((outer) => types.get(outer) === 'nested');
      if (type === 'nested' || !types.has(path)) members.set(path, []);
      const field = { path, type, mappedAs: type, rows, members: members.get(path) };
      fields.set(path, field);
      members.get(paths[at - 1] ?? '')?.push(field);
    }
  }
  return fields;
}

/** None if the backend has no mapping, or only a service's plugins can read it. */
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
