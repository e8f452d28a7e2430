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
  return `[${negated ? '^' : ''}${ranges.map(printRange).join('')}]`;
}

/** Newer engines do not start a range at an escaped character, so those stand by themselves. */
function printRange([from, to]: CharRange): string {
  const first = printChar(from);
  if (from === to) return first;
  return first.startsWith('\\') ? first + printRange([from + 1, to]) : `${first}-${printChar(to)}`;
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

/** The one text that fits a pattern, if no other does. */
export function onlyText(tree: PatternTree): string | undefined {
  if (tree.kind === 'chars') {
    const codes = new Set(tree.ranges.flat());
    return !tree.negated && codes.size === 1 ? String.fromCodePoint(...codes) : undefined;
  }
  if (tree.kind === 'repeat') {
    const text = tree.max === 0 ? '' : onlyText(tree.item);
    return text === '' || tree.min === tree.max ? text?.repeat(tree.min) : undefined;
  }
  const texts = tree.items.map(onlyText);
  if (texts.includes(undefined)) return undefined;
  if (tree.kind === 'sequence') return texts.join('');
  return new Set(texts).size === 1 ? texts[0] : undefined;
}
