import type { TextFilter } from '../query/field-indexing.js';
import { applyFilters } from '../filters/text-filters.js';
import { codeOf, oneChar, sequence, type CharRange, type PatternTree } from './pattern-tree.js';

const LAST_CHANGED_CHAR = 0x1e943;
const changesByFilters = new Map<string, Map<number, string>>();

/**
 * The pattern for values that a normalizer has changed. It names no character that the normalizer
 * would change, so it does not matter whether an engine runs the normalizer over it again.
 */
export function normalizePattern(tree: PatternTree, all: readonly TextFilter[]): PatternTree {
  const filters = all.filter((filter) => filter !== 'trim');
  function visit(node: PatternTree): PatternTree {
    if (node.kind === 'repeat') return { ...node, item: visit(node.item) };
    if (node.kind !== 'chars') return { ...node, items: node.items.map(visit) };
    if (node.ranges.length === 0) return node;
    const parts = node.ranges.map((range) => normalizeRange(range, filters));
    const images = [...new Set(parts.flatMap(({ changed }) => changed))].map((text) => [...text]);
    const kept = parts.flatMap(({ same }) => same);
    const singles = images
      .flatMap((chars) => (chars.length === 1 ? chars.map(codeOf) : []))
      .filter((code) => !kept.some(([from, to]) => code >= from && code <= to));
    const ranges = [...kept, ...toRanges(singles)];
    const longer = node.negated ? [] : images.filter((chars) => chars.length > 1);
    const items = longer.map((chars) => sequence(chars.map(oneChar)));
    if (ranges.length > 0 || node.negated) items.unshift({ ...node, ranges });
    return items.length === 1 && items[0] ? items[0] : { kind: 'choice', items };
  }
  return visit(tree);
}

/** No value has a changed character, so those inside a range can stay: only its ends move. */
function normalizeRange(
  [from, to]: CharRange,
  filters: readonly TextFilter[],
): { same: CharRange[]; changed: string[] } {
  if (from === to) {
    const char = String.fromCodePoint(from);
    const image = applyFilters(filters, char);
    return image === char ? { same: [[from, to]], changed: [] } : { same: [], changed: [image] };
  }
  const changes = changesOf(filters);
  const changed = [...changes].flatMap(([code, text]) => (code >= from && code <= to ? text : []));
  while (from <= to && changes.has(from)) from++;
  while (from <= to && changes.has(to)) to--;
  return { same: from <= to ? [[from, to]] : [], changed };
}

function changesOf(filters: readonly TextFilter[]): Map<number, string> {
  const known = changesByFilters.get(String(filters));
  if (known) return known;
  const changes = new Map<number, string>();
  for (let code = 0; code <= LAST_CHANGED_CHAR; code++) {
    const char = String.fromCodePoint(code);
    const image = applyFilters(filters, char);
    if (image !== char) changes.set(code, image);
  }
  changesByFilters.set(String(filters), changes);
  return changes;
}

function toRanges(codes: readonly number[]): CharRange[] {
  const ranges: [number, number][] = [];
  for (const code of codes.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}
