import type { Field, FieldResolver } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import type { Place } from '../reading/place.js';
import type { Reading } from '../reading/reading.js';

const GIVE_MAPPING = 'Give the mapping: --mapping FILE, or the option "schema".';

/** Without a mapping every name resolves, and no mapping has this one. */
export function isMapped(fields: FieldResolver): boolean {
  return fields.resolve('', '\0') === undefined;
}

/** `question` continues "whether the field …". */
export function needsMapping(place: Place, { path }: Pick<Field, 'path'>, question: string): never {
  const message = `Only the mapping tells whether ${quote(path)} ${question}.`;
  return place.fail({ code: 'needs-mapping', message, hint: GIVE_MAPPING });
}

/** `guess` continues "the field is taken …". */
export function assume(place: Place, { path }: Field, guess: string): void {
  const message = `Without the mapping, ${quote(path)} is taken ${guess}.`;
  if (place.reading.assumed.has(message) || place.around.scoring) return;
  place.reading.assumed.add(message);
  place.warn({ code: 'assumed-mapping', message, hint: GIVE_MAPPING });
}

function rowsAbove(path: string, nested: { has(path: string): boolean }): string[] {
  return [...path.matchAll(/\./g)]
    .map(({ index }) => path.slice(0, index))
    .filter((row) => nested.has(row));
}

/** One part of a search may show that another part tests a nested field from outside. */
export function checkUnmappedRows(reading: Reading): void {
  for (const { path, row, pointer } of reading.unmapped) {
    const own = rowsAbove(`${path}.`, reading.nestedPaths).at(-1) ?? '';
    if (own === row) continue;
    reading.report({
      code: 'needs-mapping',
      pointer,
      message: `${quote(path)} is tested outside its nested path ${quote(own)}. That matches nothing, unless the mapping has include_in_parent.`,
      hint: `Put it inside a "nested". ${GIVE_MAPPING.replace('Give', 'Or give')}`,
    });
  }
}
