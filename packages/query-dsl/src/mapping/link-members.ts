import type { Field } from '@harvestql/core';
import { parentPath } from './json.js';
import type { IndexFields } from './read-index.js';

/** Gives each object the fields that show whether it has a value. `finish` shapes a new field. */
export function linkMembers(
  fields: Map<string, Field>,
  indices: readonly IndexFields[],
  finish: (field: Field) => Field,
): void {
  const members = new Map<string, Field[]>();
  const partlyStored = new Set<string>();
  for (const [path, { notInSource }] of fields) {
    for (let at = path; notInSource && at !== ''; at = parentPath(at)) partlyStored.add(at);
  }
  for (const [path, field] of fields) {
    if (field.type !== 'object' && field.type !== 'nested') continue;
    const own: Field[] = [];
    members.set(path, own);
    fields.set(
      path,
      finish({ ...field, members: own, notInSource: partlyStored.has(path) || undefined }),
    );
  }
  for (const [path, field] of fields) {
    if (!indices.some(({ stored }) => stored.has(path))) continue;
    let owner = parentPath(path);
    while (owner !== '' && !members.has(owner)) owner = parentPath(owner);
    members.get(owner)?.push(asMember(path, field, owner, indices));
  }
}

/** Where a member is an alias of something outside its object, it says nothing of the object. */
function asMember(
  path: string,
  field: Field,
  owner: string,
  indices: readonly IndexFields[],
): Field {
  const stray = indices.find(({ aliases }) => aliases.get(path)?.startsWith(`${owner}.`) === false);
  if (!stray) return field;
  const message = `The indices disagree on ${JSON.stringify(path)}: in ${stray.name} it is an alias of ${stray.aliases.get(path)}, and elsewhere a member of ${owner}.`;
  return {
    ...field,
    problem: { code: 'conflicting-field', message, hint: 'Query those indices apart.' },
  };
}
