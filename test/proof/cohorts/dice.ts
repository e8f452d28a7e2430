/** Seeded choices. What a cohort may say depends on the names in scope, which suits plain calls. */
export function diceOf(seed) {
  let state = seed >>> 0;
  function next() {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }
  const between = (min, max) => min + Math.floor(next() * (max - min + 1));
  return {
    between,
    chance: (share) => next() < share,
    pick: (items) => items[between(0, items.length - 1)],
    several: (min, max, make): any[] => Array.from({ length: between(min, max) }, () => make()),
  };
}
