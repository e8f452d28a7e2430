import { allOf, ALWAYS, anyOf, atLeastRows, negate, NEVER } from '../condition/combine.js';
import type { Condition } from '../condition/condition.js';
import type { RowSet, RowSource, RowsNode } from '../condition/relations.js';
import { isRowSet } from '../condition/row-sets.js';
import { childrenOf, mapConditionChildren } from './condition-children.js';
import { freeNames } from './free-names.js';

type Source = RowSource<Condition>;

/** Two ends of a count, and `every`, each say a test twice. Inside each other, that doubles again. */
const DEEPEST_SAID_TWICE = 6;

/**
 * Says the same with `nested`, `count` and `named` if each row is tested by itself, and otherwise
 * gives the node back. "2 to 5 visits" becomes "at least 2 visits, and not at least 6".
 */
export function simplifyRowSet(node: RowsNode<Condition>): Condition {
  return withoutRowSet(node) ?? node;
}

function withoutRowSet({ set, quantity }: RowsNode<Condition>): Condition | undefined {
  if (quantity === 'every') return everyRow(set);
  const sources = quantity.distinct ? undefined : mergedSources(set);
  if (!sources) return undefined;
  const { min, max = Infinity } = quantity;
  // A `count` has one path.
  if (sources.length > 1 && (min > 1 || (max > 0 && max < Infinity))) return undefined;
  if (min > 0 && max < Infinity && sources.some(isTooDeepToRepeat)) return undefined;
  const atLeast = (least: number): Condition => anyOf(sources.map((from) => has(least, from)));
  const limits = [min > 0 && atLeast(min), max < Infinity && negate(atLeast(max + 1))];
  return allOf(limits.filter((limit) => limit !== false));
}

function everyRow({ having = ALWAYS, ...set }: RowSet<Condition>): Condition | undefined {
  const [source, ...others] = mergedSources(set) ?? [];
  const test = source && others.length === 0 && inOwnRow(having, set.name, source.path);
  if (!test) return undefined;
  if (isNamedRow(source)) return has(1, { ...source, term: allOf([source.term, test]) });
  if (isTooDeepToRepeat(source)) return undefined;
  const failing = { ...source, term: allOf([source.term, negate(test)]) };
  return allOf([has(1, source), negate(has(1, failing))]);
}

function has(minimum: number, source: Source): Condition {
  const { path, within, term } = source;
  if (!within) return atLeastRows(minimum, path, term);
  if (!isNamedRow(source))
    return { kind: 'named', ...within, term: atLeastRows(minimum, path, term) };
  return minimum > 1 ? NEVER : { kind: 'named', ...within, term };
}

function isTooDeepToRepeat({ term }: Source): boolean {
  const depthOf = (node: Condition): number => {
    const below = childrenOf(node).reduce((most, child) => Math.max(most, depthOf(child)), 0);
    return below + Number(node.kind === 'nested' || node.kind === 'count');
  };
  return depthOf(term) >= DEEPEST_SAID_TWICE;
}

function isNamedRow({ path, within }: Source): boolean {
  return within?.path === path;
}

/** The set as one test for each place that its rows come from. */
function mergedSources(set: RowSet<Condition>): Source[] | undefined {
  if (set.order) return undefined;
  const byPlace = new Map<string, { source: Source; terms: Condition[] }>();
  for (const member of set.members) {
    const sources = isRowSet(member) ? mergedSources(member) : [member];
    if (!sources || sources.some(({ term, name }) => uses(term, name))) return undefined;
    for (const source of sources) {
      const place = JSON.stringify([source.path, source.within]);
      const alike = byPlace.get(place) ?? { source, terms: [] };
      byPlace.set(place, alike);
      alike.terms.push(source.term);
    }
  }
  const sources: Source[] = [];
  for (const { source, terms } of byPlace.values()) {
    const test = set.having ? inOwnRow(set.having, set.name, source.path) : ALWAYS;
    if (!test) return undefined;
    const tests = [anyOf(terms), test].filter((term) => term !== ALWAYS);
    sources.push({ path: source.path, within: source.within, term: allOf(tests) });
  }
  return sources;
}

/** A `having` as a test inside the named row, if it looks at nothing else. */
function inOwnRow(
  having: Condition,
  name: string | undefined,
  path: string,
): Condition | undefined {
  let isOwn = true;
  function move(node: Condition): Condition {
    if (node.kind === 'named' && node.name === name) return node.path === path ? node.term : NEVER;
    if (['and', 'or', 'not'].includes(node.kind)) return mapConditionChildren(node, move);
    isOwn &&= node.kind === 'constant' || node.kind === 'ids';
    return node;
  }
  const test = move(having);
  return isOwn && !uses(test, name) ? test : undefined;
}

function uses(term: Condition, name: string | undefined): boolean {
  return name !== undefined && freeNames(term).has(name);
}
