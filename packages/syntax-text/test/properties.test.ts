import fc from 'fast-check';
import { toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RUNS, SEED } from '../../../test/proof/random-queries.js';
import { reader, schema } from './support.js';

const readers = [reader(), reader({ defaultFields: ['note'] })];
const check = (arbitrary, predicate) =>
  fc.assert(fc.property(arbitrary, predicate), {
    seed: SEED,
    numRuns: RUNS,
    includeErrorInReport: true,
  });

const WORDS =
  'first last by as having union exactly at most least distinct of let in with no every not or is between set match now true RECORD l dx 2 1e3 a-b a/b a+b $ $a a;b a≥b';
const AWKWARD = [...WORDS.split(' '), 'a b', "it's", 'a`b', 'a"b', 'é', '//'];

/** `pick` draws one of its arguments. Rows take their names from the same pool as fields. */
function randomQuery(pick) {
  const name = () => pick(...AWKWARD);
  const path = () => pick(name, name, () => `${name()}.${name()}`)();
  const maybe = (make) => pick(() => ({}), make)();
  const some = (make, sizes = [1, 2]) => Array.from({ length: pick(...sizes) }, make);
  const reference = (rows) => ({
    ref: `${pick('record', ...rows)}.${path()}`,
    ...maybe(() => ({ times: pick(1.5, -2, 1e21) })),
    ...maybe(() => ({ plus: pick('-30d', '1M', 0.3, -1e-7, 0) })),
    ...maybe(() => ({ round: pick('d', 'M', 'y') })),
  });
  const end = (rows) => pick(reference(rows), reference(rows), 1, 'a', null);
  const param = (rows) => ({
    id: pick(path(), path(), `${pick('x', ...rows)}.${name()}`, [path(), path()]),
    ...pick(
      { operator: pick('eq', '-eq', 'lt', '-gte', 'member'), value: pick(reference(rows), name()) },
      { operator: pick('range', '-range'), value: [end(rows), end(rows)] },
      { operator: pick('one', '-one', 'subset'), value: pick([1], { list: name() }) },
      { operator: 'match', value: 'a', ...maybe(() => ({ options: { operator: 'and' } })) },
      { operator: pick('defined', '-defined') },
    ),
  });
  const branch = (make) =>
    pick(
      () => ({ type: 'branch', operator: pick('and', 'or'), terms: some(make, [2]) }),
      () => ({ type: 'branch', operator: 'or', minimum: 2, terms: some(make, [2]) }),
      () => ({ type: 'branch', operator: 'not', terms: [make()] }),
    )();
  const count = () => ({
    ...pick({ min: 0 }, { max: 2 }, { min: 2, max: 2 }, { min: 1, max: 3 }),
    ...maybe(() => ({ distinct: path(), ...maybe(() => ({ round: 'd' })) })),
  });
  const rowsOf = (rows, depth) => {
    const as = pick(undefined, name());
    const inner = as === undefined ? rows : [...rows, as];
    const params = () =>
      some(
        () =>
          pick(
            param(inner),
            branch(() => param(inner)),
          ),
        [0, 1, 1, 2],
      );
    return {
      ...(depth > 0 && pick(true, false, false)
        ? { type: 'union', terms: some(() => rowsOf(rows, depth - 1)) }
        : { type: 'concept', concept: pick(path(), ...rows), params: params() }),
      ...maybe(() => ({ [pick('first', 'last')]: pick(path(), some(path)) })),
      ...(as !== undefined && { as }),
      ...maybe(() => pick({ quantifier: pick('none', 'every') }, { count: count() })),
      ...(depth > 0 && maybe(() => ({ having: term(inner, depth - 1) }))),
    };
  };
  const term = (rows, depth) =>
    pick(
      () => rowsOf(rows, depth),
      () => rowsOf(rows, depth),
      () => ({ type: 'concept', concept: pick('', ...rows), params: [param(rows)] }),
      () => (depth > 0 ? branch(() => term(rows, depth - 1)) : { type: 'cohort', name: name() }),
    )();
  const define = some(() => [name(), pick([1], { list: name() }, term([], 1))]);
  return { type: 'query', define: Object.fromEntries(define), term: term([], 2) };
}

test('text gives back the query that it was written from, whatever the names', () => {
  check(fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))), (numbers) => {
    const query: any = randomQuery((...choices) => choices[numbers.next().value % choices.length]);
    const text = toText(query);
    for (const { queryOf } of readers) assert.equal(queryOf(text), query, text);
  });
});

test('any mix of the syntax gives a query, or an error with its place', () => {
  const all = [...readers, reader({ schema, defaultFields: ['note'] })];
  const pieces = [
    ...WORDS.split(' '),
    ...'lab { } {} ( ) [ ] , .. . = > + - * / /* 30d days /d l.time record.dob dob ` " \' ; <> && || null like count April 2003/04/03'.split(
      ' ',
    ),
    ...['lab as l {', 'lab as l {} having', 'at least 2', 'union(', 'let a =', 'time >', '"x"'],
  ];
  const piece = fc.tuple(fc.constantFrom(...pieces), fc.constantFrom(' ', ' ', ' ', ''));
  check(fc.array(piece, { minLength: 1, maxLength: 14, size: 'max' }), (drawn) => {
    const text = drawn.flat().join('');
    for (const { read } of all) {
      const { query, diagnostics } = read(text);
      assert.ok(query ?? diagnostics.length > 0, text);
      for (const { code, message, line } of diagnostics) {
        assert.is.not(code, 'plugin-failed', message);
        assert.type(line, 'number', text);
      }
    }
  });
});

test.run();
