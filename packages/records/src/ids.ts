import { quote } from '@harvestql/core/support';
import type { RawRow } from './part.js';
import type { Role } from './plan.js';
import { faultAt, type Reading } from './reading.js';

/** Gives the id of each record of one pass: its key, or else its number among all of them. */
export function idReader({ notify }: Reading): (row: RawRow, role: Role) => string {
  let number = 0;
  let isNumbered: boolean | undefined;
  return ({ key, line }, { part: { input, columns }, keyField }) => {
    if (keyField !== undefined && (key ?? '') === '') {
      throw faultAt(input, line, `this record has no id in ${quote(keyField)}.`);
    }
    if (key === '' && columns) throw faultAt(input, line, 'this record has no id.');
    if (key !== undefined && typeof key !== 'string' && typeof key !== 'number') {
      throw faultAt(input, line, 'an id must be text or a number.');
    }
    if (isNumbered === undefined && key === undefined) {
      const message = `${input.name} has no "_id" or "id", so row numbers stand in for ids, from 1. Name the field that holds the id with --id-field.`;
      notify('row-numbers-as-ids', message);
    }
    if ((isNumbered ??= key === undefined) !== (key === undefined)) {
      throw faultAt(input, line, 'some records have an id, and others have none.');
    }
    return String(key ?? ++number);
  };
}
