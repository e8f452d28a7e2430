import { compareText } from '@harvestql/core/support';

/** Plain JSON, since it may wait in a file. An integer past 2^53 is its digits, in a list. */
export type SortValue = number | string | readonly [string] | null;

/** A missing value comes last, whichever way the others go. */
export function compareSortValues(
  left: SortValue,
  right: SortValue,
  isDescending: boolean,
): number {
  if (left === right) return 0;
  if (left === null || right === null) return left === null ? 1 : -1;
  return isDescending ? compareRising(right, left) : compareRising(left, right);
}

/** Numbers come before text. */
function compareRising(left: NonNullable<SortValue>, right: NonNullable<SortValue>): number {
  if (typeof left === 'string') return typeof right === 'string' ? compareText(left, right) : 1;
  if (typeof right === 'string') return -1;
  const leftNumber = typeof left === 'number' ? left : BigInt(left[0]);
  const rightNumber = typeof right === 'number' ? right : BigInt(right[0]);
  if (leftNumber < rightNumber) return -1;
  return leftNumber > rightNumber ? 1 : 0;
}
