import type { Field } from '@harvestql/core';

/**
 * Whether the index has just the dates that a reference reads in the record. That holds for no
 * other type: an index rounds numbers, and hides long texts.
 */
export function isIndexedAsRead(field: Field): boolean {
  const { type, precision, derivedFrom, dropsMalformed, lacks, unindexed } = field;
  return type === 'date' && !precision && !derivedFrom && !dropsMalformed && !lacks && !unindexed;
}
