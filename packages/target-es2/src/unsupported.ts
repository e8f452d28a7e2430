import type { Leaf, TextCondition } from '@harvestql/core';
import { editsFor, isUnderstood } from '@harvestql/core/reading';
import { shortNeighbours } from '@harvestql/query-dsl';

/** What version 2 would answer differently, and has no equal rewriting for. */
export function whyUnsupported(leaf: Leaf): string | undefined {
  if (leaf.kind !== 'ids' && leaf.field.unindexed) {
    return `Elasticsearch 2 cannot search ${JSON.stringify(leaf.field.path)}, which is not indexed.`;
  }
  if (leaf.kind === 'text') return whyTextIsUnsupported(leaf);
  if ((leaf.kind !== 'terms' && leaf.kind !== 'range') || leaf.field.type !== 'ip')
    return undefined;
  const addresses = leaf.kind === 'terms' ? leaf.values : Object.values({ ...leaf.bounds });
  const hasV6 = addresses.some((address) => String(address).includes(':'));
  return hasV6 ? 'Elasticsearch 2 knows no IPv6 addresses.' : undefined;
}

function whyTextIsUnsupported({ field, words, search }: TextCondition): string | undefined {
  if (field.type === 'keyword') return undefined;
  if (words.some((word) => /^[\p{Extended_Pictographic}\p{Regional_Indicator}]/u.test(word))) {
    return 'Elasticsearch 2 does not index emoji and signs such as © as words.';
  }
  if (search.mode !== 'words' || !search.fuzziness || isUnderstood(field)) return undefined;
  const isShort = (word: string): boolean =>
    shortNeighbours(word, editsFor(word, search.fuzziness)) !== undefined;
  return words.some(isShort)
    ? 'Elasticsearch 2 misses the shortest matches of so short a word. Lower the fuzziness.'
    : undefined;
}
