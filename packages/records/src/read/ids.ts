import { quote } from '@harvestql/core/support';
import type { ReadContext } from './context.js';
import { errorAt } from './places.js';
import type { PlannedFile, RawRow } from './source-file.js';

/** Gives the id of each record of one pass. If the records have none, they are numbered from 1. */
export function idReader({ notify }: ReadContext): (row: RawRow, planned: PlannedFile) => string {
  let rowNumber = 0;
  /** The first record decides. */
  let usesRowNumbers: boolean | undefined;
  return ({ key, line }, { file: { input, columns }, keyField }) => {
    const hasNoKey = key === undefined;
    if (keyField !== undefined && (key ?? '') === '') {
      throw errorAt(input, line, `this record has no id in ${quote(keyField)}.`);
    }
    if (key === '' && columns) throw errorAt(input, line, 'this record has no id.');
    if (!hasNoKey && typeof key !== 'string' && typeof key !== 'number') {
      throw errorAt(input, line, 'an id must be text or a number.');
    }
    if (usesRowNumbers === undefined && hasNoKey) {
      const message = `${input.name} has no "_id" or "id", so row numbers stand in for ids, from 1. Name the field that holds the id with --id-field.`;
      notify('row-numbers-as-ids', message);
    }
    usesRowNumbers ??= hasNoKey;
    if (usesRowNumbers !== hasNoKey) {
      throw errorAt(input, line, 'some records have an id, and others have none.');
    }
    return String(key ?? ++rowNumber);
  };
}
