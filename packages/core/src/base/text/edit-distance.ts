/** As Lucene counts edits: an insertion, a deletion, a change, or a swap of two neighbours. */
export function isWithinEdits(left: string, right: string, edits: number): boolean {
  if (edits === 0) return left === right;
  const [a, b] = [[...left], [...right]];
  function fits(i: number, j: number, spare: number): boolean {
    while (i < a.length && a[i] === b[j]) [i, j] = [i + 1, j + 1];
    if (i >= a.length || j >= b.length) return a.length - i + b.length - j <= spare;
    if (spare === 0) return false;
    const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
    return (
      fits(i + 1, j + 1, spare - 1) ||
      fits(i + 1, j, spare - 1) ||
      fits(i, j + 1, spare - 1) ||
      (isSwap && fits(i + 2, j + 2, spare - 1))
    );
  }
  return Math.abs(a.length - b.length) <= edits && fits(0, 0, edits);
}
