import { isObject, type Data } from '@harvestql/core/support';
import { entriesOf, isOff } from './json.js';

/**
 * Gives a type the nested paths that only another type of its index has. The engine knows them for
 * the whole index, and this type's records have no such rows. Not so where it keeps unmapped values.
 */
export function withNestedPathsOf(own: Data, other: Data): Data {
  if (isOff(own.dynamic) || isOff(own.enabled)) return own;
  const fields = isObject(own.properties) ? own.properties : {};
  const shared = entriesOf(other.properties)
    .filter(([, field]) => hasRows(field))
    .map(([name, field]) => {
      const present = Object.hasOwn(fields, name) ? fields[name] : { type: field.type };
      return [name, isObject(present) ? withNestedPathsOf(present, field) : present];
    });
  if (shared.length === 0) return own;
  return { ...own, properties: { ...fields, ...Object.fromEntries(shared) } };
}

function hasRows(field: Data): boolean {
  return field.type === 'nested' || entriesOf(field.properties).some(([, each]) => hasRows(each));
}
