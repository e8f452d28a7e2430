import type { Target } from '@harvestql/core';
import { memory } from './index.js';
import { hasRelations } from './relations/free-names.js';
import { PausingScope } from './relations/pausing-scope.js';
import { toRelatedTest } from './relations/related-test.js';
import { toTest } from './to-test.js';

/** Starts the test of a record. Each call of the result is a short turn, and the last gives a verdict. */
export type TestInTurns = (source: unknown, id: string) => () => boolean | undefined;

/** As `memory`, for a process that has other things to do while one record takes seconds. */
export function memoryInTurns(maxWork = 10_000_000): Target<TestInTurns> {
  const emit: Target<TestInTurns>['emit'] = (condition, context) => {
    if (!hasRelations(condition)) {
      const test = toTest(condition, '', context);
      return (source, id) => () => test(source, id);
    }
    const test = toRelatedTest(condition, context);
    return (source, id) => {
      const scope = new PausingScope(source, id, maxWork);
      return () => scope.turn(test);
    };
  };
  return Object.create(memory({ maxWork }), { emit: { value: emit } });
}
