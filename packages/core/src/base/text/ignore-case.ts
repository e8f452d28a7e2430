import { codeOf, type CharRange, type PatternTree } from './pattern-tree.js';

/** Puts every case of each letter into the pattern, since engines fold ASCII at most. */
export function ignoringCase(tree: PatternTree): PatternTree {
  switch (tree.kind) {
    case 'chars':
      return { ...tree, ranges: withOtherCases(tree.ranges) };
    case 'repeat':
      return { ...tree, item: ignoringCase(tree.item) };
    case 'sequence':
    case 'choice':
      return { ...tree, items: tree.items.map(ignoringCase) };
  }
}

function withOtherCases(ranges: readonly CharRange[]): CharRange[] {
  const covers = (code: number): boolean => ranges.some(([from, to]) => code >= from && code <= to);
  const cases = caseTable();
  const letters = ranges.flatMap(([from, to]) =>
    from === to ? [from] : [...cases.keys()].filter((code) => code >= from && code <= to),
  );
  const others = new Set(letters.flatMap((code) => cases.get(code) ?? []));
  const added = [...others].filter((code) => !covers(code));
  return [...ranges, ...added.map((code): CharRange => [code, code])];
}

const LAST_CASED_LETTER = 0x1e943;
let table: Map<number, number[]> | undefined;

/** Each letter with all that Unicode's simple case folding makes equal to it: σ, ς and Σ. */
function caseTable(): Map<number, number[]> {
  if (table) return table;
  table = new Map();
  const groups = new Map<string, number[]>();
  for (let code = 0; code <= LAST_CASED_LETTER; code++) {
    const char = String.fromCodePoint(code);
    if (!/\p{Changes_When_Casemapped}/u.test(char)) continue;
    const key = [char.toUpperCase().toLowerCase(), char.toLowerCase(), char].find(
      (folded) => [...folded].length === 1 && new RegExp(`^${folded}$`, 'iu').test(char),
    );
    const group = groups.get(key ?? char) ?? [];
    groups.set(key ?? char, group);
    group.push(codeOf(char));
    table.set(code, group);
  }
  return table;
}
