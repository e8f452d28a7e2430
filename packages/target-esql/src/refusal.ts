import type { Problem } from '@harvestql/core';

/** Thrown by what writes one test, and reported at that test's place. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function refuse(reason: string, hint = 'Use the target es7 for this query.'): never {
  throw new Refusal({ code: 'unsupported-by-target', message: `ES|QL ${reason}.`, hint });
}
