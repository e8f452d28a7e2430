/** From and to, as code points. */
export type CharRange = readonly [number, number];

export type PatternTree =
  | { readonly kind: 'chars'; readonly ranges: readonly CharRange[]; readonly negated: boolean }
  | { readonly kind: 'sequence'; readonly items: readonly PatternTree[] }
  | { readonly kind: 'choice'; readonly items: readonly PatternTree[] }
  | {
      readonly kind: 'repeat';
      readonly item: PatternTree;
      readonly min: number;
      readonly max: number;
    };

export const ANY_CHAR: PatternTree = { kind: 'chars', ranges: [], negated: true };
export const ANY_TEXT: PatternTree = { kind: 'repeat', item: ANY_CHAR, min: 0, max: Infinity };

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

export function oneChar(char: string): PatternTree {
  return { kind: 'chars', ranges: [[codeOf(char), codeOf(char)]], negated: false };
}

export function sequence(items: readonly PatternTree[]): PatternTree {
  return { kind: 'sequence', items };
}

/** In Lucene's syntax, escaping only punctuation: versions disagree on escaped letters. */
export function printRegexp(tree: PatternTree): string {
  switch (tree.kind) {
    case 'chars':
      return printChars(tree.ranges, tree.negated);
    case 'sequence':
      return tree.items.map(printRegexp).join('') || '()';
    case 'choice':
      return `(${tree.items.map(printRegexp).join('|')})`;
    case 'repeat': {
      const item = printRegexp(tree.item);
      const isAtom = tree.item.kind === 'chars' || tree.item.kind === 'choice';
      return (isAtom ? item : `(${item})`) + printCount(tree.min, tree.max);
    }
  }
}

function printChars(ranges: readonly CharRange[], negated: boolean): string {
  const [first] = ranges;
  if (!first) return '.';
  if (!negated && ranges.length === 1 && first[0] === first[1]) return printChar(first[0]);
  const members = ranges.map(([from, to]) =>
    from === to ? printChar(from) : `${printChar(from)}-${printChar(to)}`,
  );
  return `[${negated ? '^' : ''}${members.join('')}]`;
}

function printChar(code: number): string {
  return String.fromCodePoint(code).replace(/[.?+*|{}[\]()"\\^-]/, '\\$&');
}

function printCount(min: number, max: number): string {
  if (max === Infinity) return min === 0 ? '*' : min === 1 ? '+' : `{${min},}`;
  if (min === max) return `{${min}}`;
  return min === 0 && max === 1 ? '?' : `{${min},${max}}`;
}

/** The most UTF-16 units that a value can have and fit the pattern. */
export function longestMatch(tree: PatternTree): number {
  switch (tree.kind) {
    case 'chars':
      return tree.negated || tree.ranges.some(([, to]) => to > 0xffff) ? 2 : 1;
    case 'sequence':
      return tree.items.reduce((sum, item) => sum + longestMatch(item), 0);
    case 'choice':
      return tree.items.reduce((most, item) => Math.max(most, longestMatch(item)), 0);
    case 'repeat':
      return tree.max * longestMatch(tree.item) || 0;
  }
}
