import { nodesOf, type Condition, type Field, type TextCondition } from '@harvestql/core';
import { editsFor, isStopWord, isWithinEdits, wordsIn } from '@harvestql/core/reading';
import { sourcePathOf } from '@harvestql/core/support';
import { valuesAt } from '@harvestql/target-memory';
import { checkStored } from '../access/field-values.js';
import type { Cohort, ReportContext } from '../report-context.js';
import { badOption } from '../refusal.js';
import type { SortKey } from './line.js';

// BM25's usual constants, k1 and b.
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.75;
/** What a word counts for that is only near the one asked for. */
const NEAR = 0.5;

interface Searched {
  readonly field: Field;
  /** For each word of the query, how well a word of the record fits it. */
  readonly fits: ((word: string) => number)[];
}

/**
 * Ranks by BM25, with the cohort as its corpus. An engine's own scores differ by version and by shard,
 * and rest on records that the user may not see.
 *
 * A first pass finds how many members have each word, and the mean length of each field. For
 * `note match "cough fever"`, a note then scores more for the rarer word, and for being short.
 */
export async function relevanceKey(
  { fields }: ReportContext,
  { prepared, selected }: Cohort,
  isDescending: boolean,
): Promise<SortKey> {
  const byPath = new Map<string, Searched>();
  for (const leaf of textTests(prepared.condition)) {
    const { field } = leaf;
    if (!fields.shown(field.path)) continue;
    checkStored(field);
    if (!byPath.has(field.path)) byPath.set(field.path, { field, fits: [] });
    byPath.get(field.path)?.fits.push(...leaf.words.map((word) => fitOf(word, leaf)));
  }
  if (byPath.size === 0) {
    const hint = 'Relevance comes from "match", "phrase", "fuzzy" and "query", outside any "not".';
    throw badOption('The query has no text test to rank by.', hint);
  }
  const corpus = [...byPath.values()].map((searched) => ({
    ...searched,
    totalLength: 0,
    recordsWith: searched.fits.map(() => 0),
  }));
  const paths = corpus.map(({ field }) => sourcePathOf(field));
  let records = 0;
  for await (const batch of selected.records(paths)) {
    records += batch.length;
    for (const each of corpus) {
      for (const { source } of batch) {
        const { length, counts } = occurrences(each, source);
        each.totalLength += length;
        each.recordsWith = each.recordsWith.map(
          (recordsWith, at) => recordsWith + Math.sign(counts[at] as number),
        );
      }
    }
  }
  function scoreIn(each: (typeof corpus)[number], source: unknown): number {
    const { length, counts } = occurrences(each, source);
    const lengthNorm =
      1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * length * records) / (each.totalLength || 1);
    return counts.reduce((score, count, at) => {
      const recordsWith = each.recordsWith[at] as number;
      const idf = Math.log(1 + (records - recordsWith + 0.5) / (recordsWith + 0.5));
      return score + (idf * count) / (count + SATURATION * lengthNorm);
    }, 0);
  }
  const read: SortKey['read'] = ({ source }) =>
    corpus.reduce((score, each) => score + scoreIn(each, source), 0);
  return { isDescending, paths, read };
}

function textTests(condition: Condition): TextCondition[] {
  const nodes = nodesOf(condition);
  const negated = new Set(nodes.flatMap((node) => (node.kind === 'not' ? nodesOf(node) : [])));
  return nodes.flatMap((node) => {
    if (node.kind !== 'text' || negated.has(node)) return [];
    return node.search.mode === 'expression' ? textTests(node.search.expansion) : [node];
  });
}

function fitOf(wanted: string, { search }: TextCondition): (word: string) => number {
  if (search.mode === 'phrase') return (word) => Number(word === wanted);
  if (search.mode !== 'words') return (word) => Number(word.startsWith(wanted));
  const edits = editsFor(wanted, search.fuzziness);
  return (word) => (word === wanted ? 1 : NEAR * Number(isWithinEdits(wanted, word, edits)));
}

function occurrences(
  { field, fits }: Searched,
  source: unknown,
): { length: number; counts: number[] } {
  const words = valuesAt(source, sourcePathOf(field))
    .flatMap((value) => (value === null ? [] : wordsIn(field, String(value))))
    .filter((word) => !isStopWord(field, word));
  const counts = fits.map((fit) => words.reduce((count, word) => count + fit(word), 0));
  return { length: words.length, counts };
}
