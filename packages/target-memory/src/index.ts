import type { Target } from '@harvestql/core';
import { toTest } from './to-test.js';

/**
 * Whether a query selects a record. Throws an `InputError` if the record holds a value that an
 * index would refuse, or if the query has a `set` and no id is given.
 */
export type Predicate = (source: unknown, id?: string | number) => boolean;

/** The target that needs no engine. What it cannot decide as an engine would, it refuses. */
export function memory(): Target<Predicate> {
  return {
    name: 'memory',
    emit(condition, context) {
      const test = toTest(condition, '', context);
      return (source, id) => test(source, id === undefined ? undefined : String(id));
    },
  };
}
