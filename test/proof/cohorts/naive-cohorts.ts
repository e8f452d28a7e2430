// Reads the steps of a concept straight off the JSON of a query. It imports nothing of the product.
import { combine, isWithin, join, OPERATORS, valuesIn } from '../naive-evaluator.js';
import { compare, read, rounded, spanOfReferred, spanOfWritten } from './naive-values.js';

/** `world` has `rowPaths`, outer ones first, `typeAt(path)` and `zone`. */
export function naiveCohort({ term, define }: any, records, world) {
  return records
    .filter(({ _id, _source }) => {
      const record = { path: '', data: _source };
      return holds(term, { ...world, define, id: _id, names: { record } });
    })
    .map(({ _id }) => _id);
}

const rowsIn = (row, path) => valuesIn(row, path).map((data) => ({ path, data }));
const valuesAt = (row, path, { typeAt, zone }) =>
  valuesIn(row, path).map((raw) => read(raw, typeAt(path), zone));
const fieldOf = (row, id, scope) => valuesAt(row, join(row.path, id), scope);
const naming = (scope, name, row) =>
  name ? { ...scope, names: { ...scope.names, [name]: row } } : scope;

function holds(term, scope) {
  if (term.type === 'branch') return combine(term, (inner) => holds(inner, scope));
  if (term.type === 'cohort') {
    return holds(scope.define[term.name], { ...scope, names: { record: scope.names.record } });
  }
  const { all, ordered, kept } = steps(term, scope);
  if (term.count) {
    const { min = 0, max = Infinity } = term.count;
    const size = sizeOf(kept, term.count, scope);
    return size >= min && size <= max;
  }
  if (term.quantifier === 'none') return kept.length === 0;
  const needed = term.quantifier === 'every' ? (term.having ? ordered : all).length : 1;
  return kept.length > 0 && kept.length >= needed;
}

function steps(term, scope) {
  const { all, passing } = term.type === 'union' ? pooled(term, scope) : found(term, scope);
  const ordered = term.first || term.last ? extremes(passing, term, scope) : passing;
  const kept = ordered.filter(
    (row) => !term.having || holds(term.having, naming(scope, term.as, row)),
  );
  return { all, ordered, kept };
}

function pooled({ terms }, scope) {
  const rows = terms.flatMap((member) => steps(member, scope).kept);
  const all = [...new Map(rows.map((row) => [row.data, row])).values()];
  return { all, passing: all };
}

function found({ concept, params = [], as }: any, scope) {
  const [head, ...rest] = concept.split('.');
  const start = scope.names[head] ?? scope.names.record;
  const path = scope.names[head] ? [start.path, ...rest].join('.') : concept;
  const all = rowsIn(start, scope.rowPaths.findLast((each) => isWithin(path, each)) ?? '');
  return {
    all,
    passing: all.filter((row) => listHolds(params, path, row, naming(scope, as, row))),
  };
}

function extremes(rows, { first, last }: any, scope) {
  const ids = [first ?? last].flat();
  const before = (a, b) => (first ? compare(a, b) : compare(b, a));
  const best = (values) => values.sort(before)[0];
  return ids.reduce(
    (left, id) => {
      const top = best(left.flatMap((row) => fieldOf(row, id, scope)));
      return left.filter((row) => compare(best(fieldOf(row, id, scope)), top) === 0);
    },
    rows.filter((row) => ids.every((id) => fieldOf(row, id, scope).length > 0)),
  );
}

function sizeOf(rows, { distinct, round }: any, scope) {
  if (!distinct) return rows.length;
  const values = rows.flatMap((row) => fieldOf(row, distinct, scope));
  return new Set(values.map((value) => (round ? rounded(value, round, scope.zone) : value))).size;
}

function listHolds(list, concept, row, scope) {
  const deeperPath = ({ id }) =>
    scope.rowPaths.find(
      (path) =>
        id && path.length > row.path.length && isWithin(join(concept, [id].flat()[0]), path),
    );
  return list.every((item) => {
    const path = deeperPath(item);
    if (path) {
      const sharing = list.filter((other) => deeperPath(other) === path);
      return rowsIn(row, path).some((inner) => listHolds(sharing, concept, inner, scope));
    }
    if (item.type !== 'branch') return paramHolds(item, concept, row, scope);
    if (item.operator === 'and') return listHolds(item.terms, concept, row, scope);
    return combine(item, (term) => listHolds([term], concept, row, scope));
  });
}

function paramHolds({ id, operator, value: given }, concept, row, scope) {
  const name = operator.replace(/^-/, '');
  const value = given?.list ? scope.define[given.list] : given;
  const result =
    name === 'set'
      ? value.includes(scope.id)
      : [id].flat().some((each) => passes(name, value, join(concept, each), row, scope));
  return result !== (name !== operator);
}

function passes(operator, value, path, row, scope) {
  const held = valuesAt(row, path, scope);
  const tested = scope.typeAt(path);
  const spans = (end) => spansOf(end, tested, scope);
  const from = (h, end) => end === null || spans(end).some(([low]) => compare(h, low) >= 0);
  const upTo = (h, end) => end === null || spans(end).some(([, high]) => compare(h, high) <= 0);
  const is = (h, one) =>
    spans(one).some(([low, high]) => compare(h, low) >= 0 && compare(h, high) <= 0);
  const test = {
    eq: (h) => is(h, value),
    one: (h) => value.some((one) => is(h, one)),
    gte: (h) => from(h, value),
    lte: (h) => upTo(h, value),
    gt: (h) => spans(value).some(([, high]) => compare(h, high) > 0),
    lt: (h) => spans(value).some(([low]) => compare(h, low) < 0),
    range: (h) => from(h, value[0]) && upTo(h, value[1]),
  }[operator];
  return test ? held.some(test) : OPERATORS[operator](held, value, { type: tested, options: {} });
}

function spansOf(value, tested, scope) {
  if (!value.ref) return [spanOfWritten(value, tested, scope.zone)];
  const [name, ...rest] = value.ref.split('.');
  const row = scope.names[name];
  const path = join(row.path, rest.join('.'));
  const types = { tested, referred: scope.typeAt(path) };
  return valuesAt(row, path, scope).map((one) => spanOfReferred(one, value, types, scope.zone));
}
