import { BASIC_KINDS, defineTarget, SetupError, type Target } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { hasRelations } from './relations/free-names.js';
import { toRelatedTest } from './relations/related-test.js';
import { Scope } from './relations/row.js';
import { toTest } from './to-test.js';

// For the other harvestql packages, which must read a record as this target does.
export { dateReader } from '@harvestql/date-formats';
export { fieldValues, relativePath, rowsAt, valuesAt } from './record-values.js';
export { keptRows, matchedRows, type RowFinder } from './relations/found-rows.js';
export { Row } from './relations/row.js';

/**
 * Whether a query selects a record. Throws an `InputError` if the record holds a value that an
 * index would refuse or takes too much work, or if the query has a `set` and no id is given.
 */
export type Predicate = (source: unknown, id?: string | number) => boolean;

export interface MemoryOptions {
  /** How often a query that relates rows may look at the rows of one record. 10,000,000 by default. */
  readonly maxWork?: number;
}

/** The target that needs no engine. What it cannot decide as an engine would, it refuses. */
export function memory(options: MemoryOptions = {}): Target<Predicate> {
  checkOptionNames('memory', options, ['maxWork']);
  const { maxWork = 10_000_000 } = options;
  if (!(maxWork >= 1)) throw new SetupError('"maxWork" must be a number above 0.');
  const textOf = (id?: string | number): string | undefined => (id === undefined ? id : String(id));
  return defineTarget<Predicate>({
    name: 'memory',
    writes: [...BASIC_KINDS, 'count', 'named', 'rows', 'compare'],
    children: 'rows',
    emit(condition, context) {
      if (!hasRelations(condition)) {
        const test = toTest(condition, '', context);
        return (source, id) => test(source, textOf(id));
      }
      const test = toRelatedTest(condition, context);
      return (source, id) => {
        const scope = new Scope(source, textOf(id), maxWork);
        return test(scope.record, scope);
      };
    },
  });
}
