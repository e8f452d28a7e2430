import type { Problem } from './diagnostic.js';

/** Thrown by the readers of values and patterns. Lowering reports it at the value. */
export class BadValue extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}
