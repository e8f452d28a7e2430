import { SetupError, type Field, type FieldSchema, type Relation } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import type { IndexMapping } from './find-mappings.js';
import { fieldsOf } from './json.js';

type ChildMarks = NonNullable<FieldSchema['childMarks']>;

/** Where types have a `_parent`, this tells a document's type. */
const TYPE: Field = { path: '_type', type: 'keyword', rows: [], mappedAs: 'keyword' };

/** What the join field of a mapping relates. An index has one at most. */
export function joinRelations(properties: unknown, prefix = '', depth = 0): Relation[] {
  if (depth > 100) return [];
  return fieldsOf(properties).flatMap(([key, definition]) => {
    const field = prefix + key;
    if (definition.type !== 'join') {
      return joinRelations(definition.properties, `${field}.`, depth + 1);
    }
    return Object.entries(isObject(definition.relations) ? definition.relations : {}).flatMap(
      ([parent, names]) => [names].flat().map((name) => ({ name: String(name), parent, field })),
    );
  });
}

export function typeRelation({ body, type }: IndexMapping): Relation | undefined {
  const parent = isObject(body._parent) ? body._parent.type : undefined;
  if (typeof parent !== 'string') return undefined;
  if (type !== undefined) return { name: type, parent };
  throw new SetupError(
    `This is the mapping of children of "${parent}". Give that of the whole index, with each type.`,
  );
}

/** How a child shows, in any of the indices. */
export function childMarksOf(mappings: readonly IndexMapping[]): ChildMarks {
  const relationsOf = (mapping: IndexMapping): Relation[] =>
    [typeRelation(mapping) ?? joinRelations(mapping.body.properties)].flat();
  const relations = mappings.flatMap(relationsOf);
  return [...new Set(relations.map(({ field }) => field))].map((path) => {
    const namesIn = (list: Relation[]): string[] =>
      list.filter(({ field }) => field === path).map(({ name }) => name);
    const values = [...new Set(namesIn(relations))];
    const mayHoldRecords = (mapping: IndexMapping, name: string): boolean => {
      const own = relationsOf(mapping);
      if (namesIn(own).includes(name)) return false;
      if (path === undefined) return mapping.type === name;
      const isJoin = namesIn(own).length > 0;
      return isJoin ? own.some(({ parent }) => parent === name) : maps(mapping.body, path);
    };
    const rival = mappings.find((mapping) => values.some((name) => mayHoldRecords(mapping, name)));
    const field: Field = path === undefined ? TYPE : { ...TYPE, path, mappedAs: 'join' };
    if (!rival) return { field, values };
    const message = `The indices disagree on what a record is: in ${rival.name}, a record may have the ${JSON.stringify(field.path)} that marks a child elsewhere.`;
    const problem = { code: 'conflicting-field', message, hint: 'Query those indices apart.' };
    return { field: { ...field, problem }, values };
  });
}

function maps({ properties }: Record<string, unknown>, path: string): boolean {
  return fieldsOf(properties).some(
    ([key, definition]) =>
      key === path || (path.startsWith(`${key}.`) && maps(definition, path.slice(key.length + 1))),
  );
}
