import { standsAt } from './placed-words.js';

/** A phrase that spoils a find if it touches it, or has at most `distance` words between. */
export interface Exclusion {
  readonly phrase: readonly string[];
  readonly before: boolean;
  readonly after: boolean;
}

export interface Proximity {
  /** All different, unless they are in order. */
  readonly words: readonly string[];
  readonly distance: number;
  readonly inOrder: boolean;
  readonly exclusions: readonly Exclusion[];
  readonly exclusionDistance: number;
}

/** Spans, since `intervals` needs version 7. */
export function spanClause(path: string, search: Proximity): object {
  const near = (words: readonly string[], slop: number, in_order: boolean): object => {
    const clauses = words.map((value) => ({ span_term: { [path]: { value } } }));
    return clauses.length > 1 ? { span_near: { clauses, slop, in_order } } : { ...clauses[0] };
  };
  const reach = search.exclusionDistance + 1;
  let include = near(search.words, search.distance, search.inOrder);
  for (const [pre, post] of [
    [reach, reach],
    [reach, 0],
    [0, reach],
  ]) {
    const clauses = search.exclusions
      .filter(({ before, after }) => before === Boolean(pre) && after === Boolean(post))
      .map(({ phrase }) => near(phrase, 0, true));
    const exclude = clauses.length > 1 ? { span_or: { clauses } } : clauses[0];
    if (exclude) include = { span_not: { include, exclude, pre, post } };
  }
  return include;
}

export function hasProximity(text: readonly string[], search: Proximity): boolean {
  // From each start only the shortest stretch counts: what spoils it spoils every longer one.
  return text.some((word, start) => {
    if (search.inOrder ? word !== search.words[0] : !search.words.includes(word)) return false;
    const end = endOfStretch(text, start, search);
    return end !== undefined && !isSpoilt(text, start, end, search);
  });
}

function endOfStretch(
  text: readonly string[],
  start: number,
  { words, distance, inOrder }: Proximity,
): number | undefined {
  const missing = [...words];
  const limit = Math.min(text.length, start + words.length + distance);
  for (let at = start; at < limit; at++) {
    const found = missing.indexOf(text[at] as string);
    if (inOrder ? found === 0 : found >= 0) missing.splice(found, 1);
    if (missing.length === 0) return at + 1;
  }
  return undefined;
}

function isSpoilt(
  text: readonly string[],
  start: number,
  end: number,
  { exclusions, exclusionDistance }: Proximity,
): boolean {
  const reach = exclusionDistance + 1;
  return exclusions.some(({ phrase, before, after }) => {
    const first = Math.max(0, start - (before ? reach : 0) - phrase.length + 1);
    const limit = end + (after ? reach : 0);
    for (let at = first; at < limit; at++) if (standsAt(text, phrase, at)) return true;
    return false;
  });
}
