import { SetupError, type Field, type Relation } from '@harvestql/core';
import { fieldCopier } from '@harvestql/core/support';
import type { IndexMapping } from './find-mappings.js';
import type { IndexFields } from './read-index.js';
import { joinRelations, typeRelation } from './read-relations.js';

/** The children of one relation, and the fields that their documents have. */
interface Kind {
  readonly relation: Relation;
  readonly index: IndexFields;
}

/** The fields of each index or type that holds records, with its children as rows. */
export function withChildren(
  mappings: readonly IndexMapping[],
  read: (mapping: IndexMapping) => IndexFields,
): IndexFields[] {
  const childTypes = mappings.flatMap((mapping) => {
    const relation = typeRelation(mapping);
    return relation ? [{ relation, index: read(mapping), of: mapping.index }] : [];
  });
  const parents = mappings.filter((mapping) => !typeRelation(mapping));
  if (parents.length === 0 && mappings.length > 0) {
    throw new SetupError('Each type of this mapping has a "_parent", so none holds records.');
  }
  return parents.map((mapping) => {
    const index = read(mapping);
    const joined = joinRelations(mapping.body.properties).map((relation) => ({ relation, index }));
    const kinds = joined.length > 0 ? joined : childTypes.filter(({ of }) => of === mapping.index);
    const isRoot = (name: string): boolean =>
      joined.length > 0
        ? !kinds.some(({ relation }) => relation.name === name)
        : name === mapping.type;
    return adopt(index, kinds, isRoot);
  });
}

function adopt(
  parent: IndexFields,
  kinds: readonly Kind[],
  isParent: (name: string) => boolean,
): IndexFields {
  const own = kinds.filter(({ relation }) => isParent(relation.parent));
  if (own.length === 0) return parent;
  const fields = new Map(parent.fields);
  const closed = new Set(parent.closed);
  const aliases = new Map(parent.aliases);
  const stored = new Set(parent.stored);
  const others = kinds.filter((kind) => !own.includes(kind));
  for (const { relation, index } of own) {
    // A field keeps its name, as queries may already use it.
    let path = relation.name.replace(/[.*^\s]/g, '_');
    const rival = fields.get(path);
    while (fields.has(path)) path += '_rows';
    if (rival) fields.set(rival.path, { ...rival, displaces: path });
    fields.set(path, { path, type: 'nested', mappedAs: 'nested', rows: [], relation });
    stored.add(path);
    const child = adopt(index, others, (name) => name === relation.name);
    const below = (name: string): string => (name === '' ? path : `${path}.${name}`);
    const move = mover(path);
    for (const [name, field] of child.fields) fields.set(below(name), move(field));
    for (const name of child.closed) closed.add(below(name));
    for (const name of child.stored) stored.add(below(name));
    for (const [name, target] of child.aliases) aliases.set(below(name), below(target));
  }
  return { ...parent, fields, closed, aliases, stored };
}

/** Puts a field, and each that it leads to, into the rows of a path. */
function mover(rowPath: string): (field: Field) => Field {
  const below = (path: string): string => `${rowPath}.${path}`;
  return fieldCopier(({ path, rows, document, sourcePath, keyOf, displaces, includedIn }) => ({
    path: below(path),
    rows: [rowPath, ...rows.map(below)],
    document: document === undefined ? rowPath : below(document),
    sourcePath: sourcePath && below(sourcePath),
    keyOf: keyOf && below(keyOf),
    displaces: displaces && below(displaces),
    // The root of a nested row is the child.
    includedIn: includedIn && (rows.length === 0 ? ['parent'] : includedIn),
  }));
}
