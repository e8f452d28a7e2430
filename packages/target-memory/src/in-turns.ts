import type { Target } from '@harvestql/core';
import { checkMaxWork, DEFAULT_MAX_WORK, defineMemoryTarget } from './memory-target.js';
import { RelationalCompiler } from './relations/relational-compiler.js';
import { ResumableScope } from './relations/resumable-scope.js';

/** Starts the test of a record. Each call of the result is a turn, and the last gives the answer. */
export type TestInTurns = (source: unknown, id: string) => () => boolean | undefined;

/** As `memory`, for a process that has other things to do while one record takes seconds. */
export function memoryInTurns(maxWork = DEFAULT_MAX_WORK): Target<TestInTurns> {
  checkMaxWork(maxWork);
  return defineMemoryTarget<TestInTurns>((condition, context) => {
    const test = new RelationalCompiler(context).compile(condition, '');
    return (source, id) => {
      const scope = new ResumableScope(source, id, maxWork);
      return () => scope.takeTurn(test);
    };
  });
}
