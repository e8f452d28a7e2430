import type { Field } from '@harvestql/core';
import { folding, quote } from '@harvestql/core/support';
import { upTo } from '../reading/engines.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { nameAt, pathAt } from './children.js';
import { fieldsLike } from './field-lists.js';
import { isVisible, onField, testOn } from './on-field.js';
import { needsMapping } from './unmapped.js';

/** What `exists` finds. Unlike `defined`, it sees neither into nested rows nor past ignore_above. */
export function hasValue(name: string, place: Place): Selection {
  const named = place.reading.context.fields.resolve('', pathAt(name, place));
  const each = (fields: Field[]): Selection =>
    folding.anyOf(
      fields.map(({ path }) =>
        onField(nameAt(path, place), place, (field) => leafHasValue(field, place)),
      ),
    );
  if (name.includes('*')) return each(fieldsLike(name, place));
  if (named?.mappedAs === undefined && `${place.around.row}.`.startsWith(`${name}.`)) {
    needsMapping(place, { path: name }, 'has fields with a value');
  }
  if (!named?.members || named.problem || (named.type === 'object' && !hasRows(named))) {
    return onField(name, place, (field) => leafHasValue(field, place));
  }
  const leaves = leavesOf(named).filter((leaf) => isVisible(leaf, place));
  if (leaves.length > 0) return each(leaves);
  const hint = 'To ask for a row, use "nested" with "match_all".';
  return place.never(`the fields of ${quote(name)} are in nested rows`, hint);
}

/** What an open range finds. It never sees a value past ignore_above. */
export function hasIndexedValue(field: Field, place: Place): Selection {
  if (!field.presence) return testOn(field, place, 'defined');
  if (field.type === 'keyword' && !field.valuesProblem) return testOn(field, place, 'gte', '');
  return place.refuse(
    `No operator asks for a value of ${quote(field.path)} apart from its sub-fields.`,
  );
}

function leafHasValue(field: Field, place: Place): Selection {
  const { presence, path } = field;
  // Old versions note a field as present when a sub-field of it is.
  const isNoted = (): boolean =>
    presence?.path.startsWith(`${path}.`) === true &&
    place.on(upTo(5), 'a value past ignore_above exists if a sub-field has it');
  return isNoted() ? testOn(field, place, 'defined') : hasIndexedValue(field, place);
}

function hasRows({ members = [] }: Field): boolean {
  return members.some((member) => member.type === 'nested' || hasRows(member));
}

function leavesOf(field: Field): Field[] {
  return field.members ? field.members.flatMap(leavesOf) : [field.presence ?? field];
}
