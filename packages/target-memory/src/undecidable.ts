import { InputError, type Leaf } from '@harvestql/core';

/** The message must not hold the record's value, which may end up in a log. */
export function undecidable({ pointer }: Leaf, message: string): InputError {
  return new InputError([{ severity: 'error', code: 'undecidable-record', message, pointer }]);
}

export function unreadable(leaf: Extract<Leaf, { field: unknown }>, kind: string): InputError {
  const path = JSON.stringify(leaf.field.path);
  return undecidable(leaf, `The record has a value of ${path} that cannot be read as ${kind}.`);
}
