// Reads the language's rules straight off the JSON of a query. It imports nothing of the product.
import { FIELD_TYPES, NESTED_PATHS, PERIODS } from './world.js';

export function naiveIds(query, records) {
  return records
    .filter(({ _id, _source }) => holds(query.term, { id: _id, path: '', data: _source }))
    .map(({ _id }) => _id);
}

export const join = (parent, child) => (parent ? `${parent}.${child}` : child);
export const isWithin = (path, parent) => parent === '' || `${path}.`.startsWith(`${parent}.`);

export function valuesIn(row, path) {
  const keys = path.slice(row.path.length).split('.').filter(Boolean);
  return keys.reduce((found, key) => found.flatMap((item) => item[key] ?? []), [row.data]);
}

const rowsIn = (row, path) => valuesIn(row, path).map((data) => ({ id: row.id, path, data }));

export function combine({ operator, minimum = 1, terms }, test) {
  const holding = terms.filter(test).length;
  if (operator === 'and') return holding === terms.length;
  return operator === 'or' ? holding >= minimum : holding === 0;
}

function holds(term, record) {
  if (term.type === 'branch') return combine(term, (inner) => holds(inner, record));
  const rowPath = NESTED_PATHS.findLast((path) => isWithin(term.concept, path)) ?? '';
  const results = rowsIn(record, rowPath).map((row) => listHolds(term.params, term.concept, row));
  if (term.quantifier === 'none') return !results.includes(true);
  return results.includes(true) && (term.quantifier !== 'every' || !results.includes(false));
}

function listHolds(list, concept, row) {
  const deeperPath = ({ id }) =>
    NESTED_PATHS.find(
      (path) =>
        id && path.length > row.path.length && isWithin(join(concept, [id].flat()[0]), path),
    );
  return list.every((item) => {
    const path = deeperPath(item);
    if (path) {
      const sharing = list.filter((other) => deeperPath(other) === path);
      return rowsIn(row, path).some((inner) => listHolds(sharing, concept, inner));
    }
    if (item.type !== 'branch') return paramHolds(item, concept, row);
    if (item.operator === 'and') return listHolds(item.terms, concept, row);
    return combine(item, (term) => listHolds([term], concept, row));
  });
}

function paramHolds(param, concept, row) {
  const name = param.operator.replace(/^-/, '');
  const value = param.values ?? param.value;
  const result =
    name === 'set'
      ? value.map(String).includes(row.id)
      : [param.id].flat().some((id) => {
          const path = join(concept, id);
          const context = { type: FIELD_TYPES.get(path), options: param.options ?? {}, param };
          return OPERATORS[name](valuesIn(row, path), value, context);
        });
  return result !== (name !== param.operator);
}

const fold = (text, { options }) => (options.case_insensitive ? text.toLowerCase() : text);

/** The lowest and highest value that a query's value stands for. */
function span(value, context) {
  if (context.type === 'date') return PERIODS.get(value)!;
  const read = { keyword: (v) => fold(v, context), boolean: (v) => String(v) === 'true' };
  const one = (read[context.type] ?? Number)(value);
  return [one, one];
}

function between(held, from, to, context) {
  const value = context.type === 'keyword' ? fold(held, context) : held;
  return (
    (from === null || value >= span(from, context)[0]) &&
    (to === null || value <= span(to, context)[1])
  );
}

const equals = (held, value, context) => held.some((h) => between(h, value, value, context));
const wordsOf = (text) =>
  text
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);

function edits(a, b) {
  const cost = (i, j) => {
    if (i === 0 || j === 0) return i + j;
    const swaps = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
    return Math.min(
      table[i - 1][j] + 1,
      table[i][j - 1] + 1,
      table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      swaps ? table[i - 2][j - 2] + 1 : Infinity,
    );
  };
  const table: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    table.push([]);
    for (let j = 0; j <= b.length; j++) table[i].push(cost(i, j));
  }
  return table[a.length][b.length];
}

function hasWord(held, word, fuzziness: any = 0) {
  const allowed =
    fuzziness === 'auto' ? Number(word.length > 2) + Number(word.length > 5) : fuzziness;
  return held.flatMap(wordsOf).some((other) => edits(word, other) <= allowed);
}

function hasPhrase(held, phrase, slop = 0) {
  const [first, second] = wordsOf(phrase);
  return held
    .map(wordsOf)
    .some((words) =>
      words.some(
        (a, i) => a === first && words.some((b, j) => b === second && Math.abs(j - i - 1) <= slop),
      ),
    );
}

/** The generator keeps what an expression means beside its text. */
function expressionHolds(held, node) {
  if (node.word) return hasWord(held, node.word, node.edits);
  if (node.prefix) return held.flatMap(wordsOf).some((word) => word.startsWith(node.prefix));
  if (node.phrase) return hasPhrase(held, node.phrase);
  return combine(node, (term) => expressionHolds(held, term));
}

const fits = (held, source, { options }) =>
  held.some((text) =>
    new RegExp(`^(?:${source})$`, options.case_insensitive ? 'iu' : 'u').test(text),
  );

export const OPERATORS = {
  eq: equals,
  member: equals,
  one: (held, list, context) => list.some((value) => equals(held, value, context)),
  subset: (held, list, context) => list.every((value) => equals(held, value, context)),
  defined: (held) => held.length > 0,
  nonempty: (held) => held.length > 0,
  undefined: (held) => held.length === 0,
  empty: (held) => held.length === 0,
  gt: (held, value, context) => held.some((h) => h > span(value, context)[1]),
  gte: (held, value, context) => held.some((h) => between(h, value, null, context)),
  lt: (held, value, context) => held.some((h) => h < span(value, context)[0]),
  lte: (held, value, context) => held.some((h) => between(h, null, value, context)),
  range: (held, [from, to], context) => held.some((h) => between(h, from, to, context)),
  match(held, text, { options }) {
    const words = wordsOf(text);
    const needed = options.operator === 'and' ? words.length : (options.minimum_should_match ?? 1);
    return words.filter((word) => hasWord(held, word, options.fuzziness)).length >= needed;
  },
  fuzzy: (held, text, { options }) =>
    wordsOf(text).some((word) => hasWord(held, word, options.fuzziness ?? 'auto')),
  phrase: (held, text, { options }) => hasPhrase(held, text, options.slop),
  query: (held, _text, { param }) => expressionHolds(held, param['x-meaning']),
  prefix: (held, text, context) =>
    held.some((h) => fold(h, context).startsWith(fold(text, context))),
  contains: (held, text, context) =>
    held.some((h) => fold(h, context).includes(fold(text, context))),
  wildcard: (held, pattern, context) =>
    fits(
      held,
      pattern.replace(/\\.|[*?.]/g, (t) => ({ '*': '.*', '?': '.', '.': '\\.' })[t] ?? t),
      context,
    ),
  regexp: fits,
};
