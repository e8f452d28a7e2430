/** Whether so many items pass. It stops at the one that makes enough. */
export function atLeast<Item>(
  minimum: number,
  items: readonly Item[],
  passes: (item: Item) => boolean,
): boolean {
  let passed = 0;
  for (const item of items) {
    if (passes(item) && ++passed === minimum) return true;
  }
  return false;
}
