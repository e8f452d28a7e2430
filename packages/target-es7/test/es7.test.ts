import { es2, es7, SetupError } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  branch,
  compilerWith,
  concept,
  errorOf,
  outputOf,
  param,
  plain,
  query,
  times,
  where,
} from '../../../test/support/compilers.js';

const ranges = (count, more?) =>
  query(
    branch(
      'or',
      times(count, (i) => where('n', 'gt', i)),
      more,
    ),
  );
const alternating = (levels) =>
  query(
    times(levels, (i) => i).reduce(
      (inner, i) => branch(i % 2 ? 'or' : 'and', [where('n', 'gt', i), inner]),
      where('n', 'gt', -1),
    ),
  );

test('it writes filter context, with minimum_should_match stated', () => {
  assert.equal(outputOf(plain, 'a.b { c != 1 } and (d = 1 or e defined)'), {
    query: {
      bool: {
        filter: [
          { nested: { path: 'a.b', query: { bool: { must_not: [{ term: { 'a.b.c': 1 } }] } } } },
          {
            bool: {
              should: [{ term: { d: 1 } }, { exists: { field: 'e' } }],
              minimum_should_match: 1,
            },
          },
        ],
      },
    },
    _source: false,
  });
});

test('long lists are split', () => {
  const sizes = (term, key, list) =>
    outputOf(plain, query(term)).query.bool.filter[0].bool.should.map(
      (clause) => clause[key][list].length,
    );
  assert.equal(sizes(where('n', 'one', times(70_000, Number)), 'terms', 'n'), [65_536, 4464]);
  assert.equal(
    sizes(concept('', param(undefined, 'set', times(20_001, Number))), 'ids', 'values'),
    [10_000, 10_000, 1],
  );
});

test('what cannot fit is refused, with the option that raises the limit', () => {
  const cases: [string, object, object][] = [
    ['maxClauses', ranges(513), { maxClauses: 2000 }],
    ['maxBoolDepth', alternating(22), { maxBoolDepth: 25 }],
    ['maxPatternLength', query(where('a', 'prefix', 'a'.repeat(1001))), { maxPatternLength: 1001 }],
  ];
  for (const [limit, input, engineLimits] of cases) {
    const { code, hint } = errorOf(plain, input);
    assert.is(code, 'engine-limit');
    assert.match(hint, `engineLimits.${limit}`);
    assert.ok(compilerWith({ target: es7({ engineLimits }) }).validate(input).ok);
  }
  const deeper = compilerWith({ target: es7({ engineLimits: { maxBoolDepth: 99 } }) });
  assert.match(errorOf(deeper, alternating(31)).hint, 'maxQueryDepth');
  assert.throws(
    () => es7({ engineLimits: { maxClause: 5 } as any }),
    (error) => error instanceof SetupError,
  );
});

test('version 2 splits any branch but one with a minimum', () => {
  const old = compilerWith({ target: es2() });
  const { should } = outputOf(old, ranges(1025)).query.constant_score.filter.bool;
  assert.equal(
    should.map(({ bool }) => bool.should.length),
    [1024, 1],
  );
  assert.is(errorOf(old, ranges(1025, { minimum: 2 })).code, 'engine-limit');
});

test.run();
