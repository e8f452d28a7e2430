import fc from 'fast-check';
import { leafIn, maybe, minimum, often, ROWS } from './random-leaves.js';

const pick = fc.constantFrom;
const LEAVES = new Map(ROWS.map((row) => [row, leafIn(row)]));
const clause = (name, members) => fc.record({ [name]: fc.record(members) });
const made = new Map();

/** `isOld` adds the syntax that only version 2 runs. */
function clauseIn(row, depth, isOld) {
  const key = [row, depth, isOld].join();
  if (!made.has(key)) made.set(key, makeClause(row, depth, isOld));
  return made.get(key);
}

function makeClause(row, depth, isOld) {
  // Now and then a field of another row, which is a trap.
  const leaf = often(LEAVES.get(row), fc.oneof(...LEAVES.values()), 15);
  if (depth === 0) return leaf;
  const inner = clauseIn(row, depth - 1, isOld);
  const list = (minLength = 0) => fc.array(inner, { minLength, maxLength: 2 });
  const bool = clause('bool', {
    must: maybe(fc.oneof(inner, list()), 1),
    filter: maybe(list(), 3),
    should: often(fc.array(inner, { maxLength: 3 }), pick(undefined), 2),
    must_not: maybe(fc.oneof(inner, list())),
    minimum_should_match: maybe(minimum),
    boost: maybe(pick(0.5, 3), 8),
  });
  const below = ROWS.filter((path) => path !== '' && (row === '' || path.startsWith(`${row}.`)));
  const nested = below.flatMap((name) => {
    const [path, query] = [pick(name), clauseIn(name, depth - 1, isOld)];
    const each = clause('constant_score', { filter: query });
    const counted = clause('nested', { path, score_mode: pick('sum'), query: each });
    return often(
      clause('nested', isOld ? { path, filter: query } : { path, query }),
      clause('function_score', { min_score: pick(0.5, 1.5, 2), query: counted }),
    );
  });
  const scoring = fc.oneof(
    clause('constant_score', { filter: inner }),
    clause('constant_score', { filter: bool }),
    clause('dis_max', { queries: list(1) }),
    clause('function_score', { query: inner, weight: pick(2) }),
    clause('boosting', { positive: inner, negative: leaf, negative_boost: pick(0.5) }),
  );
  const old = [
    fc.oneof(fc.record({ and: list(1) }), clause('or', { filters: list(1) })),
    fc.oneof(fc.record({ not: inner }), clause('not', { filter: inner })),
    clause('filtered', { query: maybe(inner), filter: inner }),
    fc.record({ query: inner }),
  ];
  return fc.oneof(leaf, leaf, bool, bool, bool, scoring, ...nested, ...(isOld ? old : []));
}

const bodies = [0, 0, 1, 1, 2, 3].flatMap((depth) => [
  fc.record({ query: clauseIn('', depth, false) }),
  fc.record({ query: clauseIn('', depth, false), post_filter: maybe(clauseIn('', 1, false), 5) }),
  fc.oneof(...['query', 'filter'].map((key) => fc.record({ [key]: clauseIn('', depth, true) }))),
]);

export const anySearch = fc.oneof(...bodies).map((body) => JSON.parse(JSON.stringify(body)));
