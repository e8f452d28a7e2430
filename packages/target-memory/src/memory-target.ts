import { BASIC_KINDS, defineTarget, SetupError, type Target } from '@harvestql/core';

export const DEFAULT_MAX_WORK = 10_000_000;

/** What the targets of this package share. They differ only in the function that they emit. */
export function defineMemoryTarget<Output>(emit: Target<Output>['emit']): Target<Output> {
  return defineTarget({
    name: 'memory',
    writes: [...BASIC_KINDS, 'count', 'named', 'rows', 'compare'],
    children: 'rows',
    emit,
  });
}

export function checkMaxWork(maxWork: number): void {
  if (!(maxWork >= 1)) throw new SetupError('"maxWork" must be a number above 0.');
}
