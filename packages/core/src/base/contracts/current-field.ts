import type { Problem } from '../diagnostics/diagnostic.js';
import { unknownField } from '../query/field-problems.js';
import type { Field } from '../query/field.js';
import { isBelow, isFieldName, relativePath } from '../query/paths.js';
import { rowPathOf } from '../query/rows.js';
import type { FieldResolver } from './services.js';

/** What the resolver says of a field that a plugin made or changed. It may have a `problem`. */
export function currentField(claimed: Field, resolver: FieldResolver): Field {
  if (typeof claimed?.path !== 'string' || !Array.isArray(claimed.rows)) {
    throw new Error('it gave something that is no field. Ask the context for one.');
  }
  if (claimed.problem) return claimed;
  const { path } = claimed;
  const row = isBelow(path, rowPathOf(claimed)) ? rowPathOf(claimed) : '';
  const current =
    path === '' ? resolver.resolve('') : resolver.resolve(row, relativePath(path, row));
  const problem: Problem | undefined =
    current && (path === '' || isFieldName(path)) ? current.problem : unknownField(path);
  if (problem) return { ...claimed, problem };
  // Without a mapping, the plugin may well know more of the field than the resolver does.
  return current?.mappedAs === undefined && current?.type === 'unknown' && current.path === path
    ? claimed
    : (current as Field);
}
