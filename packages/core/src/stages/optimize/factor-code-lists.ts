import { allOf } from '../../base/condition/combine.js';
import type { Condition, TermsCondition } from '../../base/condition/condition.js';
import { mergeLists } from './merge-terms.js';
import { mergeBy, type Pass } from './pass.js';
import { areSame, hashOf, hashText } from './sameness.js';

/** Shorter lists gain too little to pay for the search. */
const SHORTEST_LIST = 4;

type And = Extract<Condition, { kind: 'and' }>;

/** One way to read an `and`: a list of values, and everything else. */
interface Split {
  readonly index: number;
  readonly key: number;
}

/** `(system = s and code = 1) or (system = s and code = 2)` → `system = s and code in [1, 2]`. */
export const factorCodeLists: Pass = (terms) => {
  if (terms.length < SHORTEST_LIST) return terms;
  const chosen = chooseSplits(terms);
  if (chosen.size === 0) return terms;
  const listOf = (term: And): TermsCondition =>
    term.terms[chosen.get(term)?.index ?? 0] as TermsCondition;
  return mergeBy<And>(
    terms,
    (term) => chosen.get(term)?.key,
    ([first, ...others]) => {
      const merged = mergeLists([listOf(first), ...others.map(listOf)]);
      return allOf(first.terms.map((term) => (term === listOf(first) ? merged : term)));
    },
  );
};

/** For each `and`, the split that it shares with most others. */
function chooseSplits(terms: readonly Condition[]): Map<Condition, Split> {
  const candidates = terms.flatMap((term) =>
    term.kind === 'and' ? [{ term, splits: splitsOf(term) }] : [],
  );
  const counts = new Map<number, number>();
  for (const { splits } of candidates) {
    for (const { key } of splits) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const countOf = ({ key }: Split): number => counts.get(key) ?? 0;
  const chosen = new Map<Condition, Split>();
  const models = new Map<number, [And, Split]>();
  for (const { term, splits } of candidates) {
    const [split] = splits.filter((s) => countOf(s) > 1).sort((a, b) => countOf(b) - countOf(a));
    if (!split) continue;
    const model = models.get(split.key);
    if (!model) models.set(split.key, [term, split]);
    // Equal hashes prove nothing.
    if (!model || differOnlyInList(term, split, ...model)) chosen.set(term, split);
  }
  return chosen;
}

function splitsOf({ terms }: And): Split[] {
  if (!terms.some(({ kind }) => kind === 'terms')) return [];
  const hashes = terms.map(hashOf);
  const sum = hashes.reduce((a, b) => (a + b) | 0);
  return terms.flatMap((term, index) =>
    term.kind === 'terms'
      ? [{ index, key: hashText(sum - (hashes[index] ?? 0), term.field.path) }]
      : [],
  );
}

function differOnlyInList(left: And, a: Split, right: And, b: Split): boolean {
  const pathOf = ({ terms }: And, { index }: Split): string =>
    (terms[index] as TermsCondition).field.path;
  return (
    pathOf(left, a) === pathOf(right, b) &&
    areSame(allOf(left.terms.toSpliced(a.index, 1)), allOf(right.terms.toSpliced(b.index, 1)))
  );
}
