import type { Target } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { checkMaxWork, DEFAULT_MAX_WORK, defineMemoryTarget } from './memory-target.js';
import { hasRelations } from './relations/has-relations.js';
import { RelationalCompiler } from './relations/relational-compiler.js';
import { Scope } from './relations/scope.js';
import { toTest } from './to-test.js';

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
  const { maxWork = DEFAULT_MAX_WORK } = options;
  checkMaxWork(maxWork);
  return defineMemoryTarget<Predicate>((condition, context) => {
    if (!hasRelations(condition)) {
      const test = toTest(condition, '', context);
      return (source, id) => test(source, asText(id));
    }
    const test = new RelationalCompiler(context).compile(condition, '');
    return (source, id) => {
      const scope = new Scope(source, asText(id), maxWork);
      return test(scope.record, scope);
    };
  });
}

function asText(id: string | number | undefined): string | undefined {
  return id === undefined ? undefined : String(id);
}
