/** The parts of a date, from the longest to the shortest. */
export const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction'] as const;

export type Part = (typeof PARTS)[number];

export type Token =
  | { readonly kind: 'number'; readonly letters: string; readonly part: Part }
  | { readonly kind: 'month-name' | 'offset' | 'unknown'; readonly letters: string }
  | { readonly kind: 'literal'; readonly text: string };

/** Quoted text, a run of one letter, or any other character. */
const TOKEN = /'[^']+'|([a-zA-Z])\1*|[^]/g;

const NUMBER_LETTERS: Record<Part, RegExp> = {
  year: /^(?:yyyy|uuuu|YYYY)$/,
  month: /^MM?$/,
  day: /^dd?$/,
  hour: /^HH?$/,
  minute: /^mm?$/,
  second: /^ss?$/,
  fraction: /^S+$/,
};

/** Splits a pattern of Joda-Time or java.time: `dd/MM` is a day, the literal `/` and a month. */
export function parsePattern(pattern: string): Token[] {
  return (pattern.match(TOKEN) ?? []).map(toToken);
}

function toToken(letters: string): Token {
  const part = PARTS.find((each) => NUMBER_LETTERS[each].test(letters));
  if (part) return { kind: 'number', letters, part };
  if (/^M{3,4}$/.test(letters)) return { kind: 'month-name', letters };
  if (/^(?:ZZ?|X{1,3})$/.test(letters)) return { kind: 'offset', letters };
  // Other letters, the brackets of optional sections, reserved signs, and a quote left open.
  if (/^(?:[a-z[\]{}#]|'$)/i.test(letters)) return { kind: 'unknown', letters };
  return { kind: 'literal', text: letters.replaceAll("'", '') };
}

/**
 * Whether every token is known, and the pattern has each part once, from the year down to its
 * shortest. Versions differ on one with a gap: by `yyyy-dd`, 2003-04 is 4 January up to version 6,
 * and 1 January after it.
 */
export function isReadable(tokens: readonly Token[]): boolean {
  const parts = tokens.flatMap((token) => {
    if (token.kind === 'number') return [token.part];
    return token.kind === 'month-name' ? ['month'] : [];
  });
  const hasNoGap = parts.every((_, index) => parts.includes(PARTS[index] ?? ''));
  const offsets = tokens.filter(({ kind }) => kind === 'offset');
  const isKnown = tokens.every(({ kind }) => kind !== 'unknown');
  return isKnown && parts.length > 0 && hasNoGap && offsets.length <= 1;
}
