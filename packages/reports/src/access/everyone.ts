import type { Query } from '@harvestql/core';
import { branch, queryOf, recordTest } from './terms.js';

/** All the records that the plugins let a query select. `other` serves where `set` is refused. */
export function prepareEveryone<Prepared extends { readonly ok: boolean }>(
  prepare: (query: Query) => Prepared,
  other: Query,
): Prepared {
  const plain = prepare(queryOf(branch('not', [recordTest({ operator: 'set', value: [] })])));
  if (plain.ok) return plain;
  const term = branch('or', [other.term, branch('not', [other.term])]);
  return prepare({ ...other, term });
}
