import fc from 'fast-check';
import { paramOf } from './random-params.js';
import { CONCEPTS, NESTED_PATHS, VALUES } from './world.js';

const pick = fc.constantFrom;

function branchOf(item) {
  // Repeated terms give the optimiser duplicates, which a minimum must keep.
  const terms = fc
    .tuple(fc.array(item, { minLength: 1, maxLength: 3 }), pick(0, 0, 0, 1))
    .map(([items, repeats]) => [...items, ...items.slice(0, repeats)]);
  return fc
    .tuple(pick('and', 'or', 'or', 'not', 'some'), terms, fc.nat(2))
    .map(([kind, terms, n]) => ({
      type: 'branch',
      terms,
      ...(kind === 'some'
        ? { operator: 'or', minimum: 1 + (n % terms.length) }
        : { operator: kind }),
    }));
}

function treeOf(leaf, depth, leafWeight) {
  if (depth === 0) return leaf;
  const branch = branchOf(treeOf(leaf, depth - 1, leafWeight));
  return fc.oneof({ arbitrary: leaf, weight: leafWeight }, { arbitrary: branch, weight: 1 });
}

function conceptOf(concept) {
  const minLength = NESTED_PATHS.includes(concept) ? 0 : 1;
  const quantifier = concept.startsWith('visit')
    ? pick('some', 'some', 'none', 'every')
    : pick(undefined);
  const params = fc.array(treeOf(paramOf(concept), 2, 4), { minLength, maxLength: 2 });
  return fc.record({ type: pick('concept'), concept: pick(concept), quantifier, params });
}

/** Many like concepts under one branch: what the optimiser merges, and what it must not. */
const codeList = fc
  .record({
    operator: pick('or', 'or', 'not', 'and'),
    place: pick(['', 'tag', 'code'], ['visit', 'tag', 'lab.code'], ['', 'visit.tag', 'code']),
    sign: pick('', '', '-'),
    rows: fc.array(fc.tuple(pick('a', 'a', 'A', undefined), pick(...VALUES.keyword)), {
      minLength: 2,
      maxLength: 6,
      size: 'max',
    }),
  })
  .map(({ operator, place: [concept, system, code], sign, rows }) => ({
    type: 'branch',
    operator,
    terms: rows.map(([systemValue, value]) => ({
      type: 'concept',
      concept,
      params: [
        ...(systemValue ? [{ id: system, operator: 'eq', value: systemValue }] : []),
        { id: code, operator: `${sign}eq`, value },
      ],
    })),
  }));

/** Valid queries over the whole language. */
export const anyQuery = treeOf(fc.oneof(...CONCEPTS.map(conceptOf), codeList), 3, 1).map((term) =>
  JSON.parse(JSON.stringify({ type: 'query', term })),
);

/** HARVESTQL_SEED and HARVESTQL_RUNS give other queries, and more. */
export const SEED = Number(process.env.HARVESTQL_SEED ?? 20_241);
export const RUNS = Number(process.env.HARVESTQL_RUNS ?? 1000);
