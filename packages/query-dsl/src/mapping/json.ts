import { SetupError } from '@harvestql/core';
import { isObject, type Data } from '@harvestql/core/support';

export type Json = Data;

/** The members that are objects. */
export function entriesOf(value: unknown): [string, Json][] {
  const entries = isObject(value) ? Object.entries(value) : [];
  return entries.filter((entry): entry is [string, Json] => isObject(entry[1]));
}

/** Mappings spell a switch as a boolean or as a word. */
export function isOff(value: unknown): boolean {
  return value === false || value === 'false' || value === 'no';
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('.')));
}

/** The fields of a list, each with its `type` in the engine's own spelling. */
export function fieldsOf(list: unknown): [string, Json][] {
  return entriesOf(list).map(([name, definition]) => {
    const { type = 'object' } = definition;
    const spelt = typeof type === 'string' ? type.trim().toLowerCase() : '';
    if (/^[\w-]+$/.test(spelt)) return [name, { ...definition, type: spelt }];
    throw new SetupError(`The field ${JSON.stringify(name)} has no valid "type".`);
  });
}
