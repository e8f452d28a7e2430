import type { Field } from '@harvestql/core';
import { folding, NEVER, quote } from '@harvestql/core/support';
import { textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { nameAt, pathAt } from './children.js';
import { isVisible, onField } from './on-field.js';
import { isMapped, needsMapping } from './unmapped.js';

/** The names in a list of fields to search, without boosts and with patterns filled in. */
export function fieldNames(list: Place | undefined, clause: Place): Place[] {
  const items = list?.items() ?? [];
  if (items.length === 0) {
    clause.refuse(
      "This names no field, so it searches those that the index's settings choose.",
      'Add "fields".',
    );
  }
  return items.flatMap((item) => {
    const [name = '', boost = 1] = textOf(item).split('^');
    if (Number(boost) !== 1) item.leaveOut('A boost with "^" only scores');
    if (!name.includes('*')) return [item.holding(name)];
    const fields = fieldsLike(name, item);
    const other = fields.find(({ type }) => type !== 'text' && type !== 'keyword');
    if (other) {
      const message = `${quote(name)} also stands for ${quote(other.path)}, which holds no text, and versions differ on such fields.`;
      item.refuse(message, 'Name the fields to search.');
    }
    return fields.map(({ path }) => item.holding(nameAt(path, item)));
  });
}

/** The fields with values that a pattern stands for at this place. */
export function fieldsLike(pattern: string, place: Place): Field[] {
  const { fields } = place.reading.context;
  if (!isMapped(fields)) needsMapping(place, { path: pattern }, 'stands for any field');
  const found = [...fields.paths()]
    .filter((path) => fits(path, pathAt(pattern, place)))
    .flatMap((path) => fields.resolve('', path) ?? [])
    .filter((field) => !field.members && isVisible(field, place));
  if (found.length === 0) place.never(`no field here fits ${quote(pattern)}`);
  return found;
}

function fits(path: string, pattern: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop() ?? '';
  let at = first.length;
  for (const part of parts) {
    at = path.indexOf(part, at) + part.length;
    if (at < part.length) return false;
  }
  return path.startsWith(first) && path.slice(at).endsWith(last);
}

/** The test holds on one of the fields. Gives nothing if it gives nothing on each. */
export function onFields(
  names: readonly Place[],
  make: (field: Field) => Selection | undefined,
): Selection | undefined {
  if (names.length === 0) return NEVER;
  const tests = names.flatMap((name) => onField(String(name.value), name, make) ?? []);
  return tests.length === 0 ? undefined : folding.anyOf(tests);
}
