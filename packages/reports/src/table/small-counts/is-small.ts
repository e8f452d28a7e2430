/** Whether a count, or the difference of two, is one that `minCount` keeps back. */
export function isSmall(count: number, minCount: number): boolean {
  return count !== 0 && Math.abs(count) < minCount;
}
