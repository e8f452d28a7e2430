import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

/** A value as it stands in a message: escaped, and cut when it is long. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' ? JSON.stringify(value.slice(0, 200)) : String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text;
}

export function count(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function either(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

export function didYouMean(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let bestCost = Infinity;
  for (const candidate of candidates) {
    const cost = likeness(wanted, candidate.toLowerCase());
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best === undefined ? undefined : `Did you mean ${quote(best)}?`;
}

function likeness(typed: string, candidate: string): number {
  const edits = distance(typed, candidate);
  if (edits <= Math.max(1, Math.min(3, Math.floor(typed.length / 3)))) return edits;
  if (edits === 2 && sortLetters(typed) === sortLetters(candidate)) return 1;
  if (candidate.endsWith(`.${typed}`)) return 3;
  const extended = typed.startsWith(candidate) || candidate.startsWith(typed);
  return extended && Math.min(typed.length, candidate.length) > 1 ? 3 + edits : Infinity;
}

function sortLetters(word: string): string {
  return [...word].sort().join('');
}
