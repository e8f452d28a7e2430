import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  branch,
  compilerWith,
  concept,
  mapped,
  outputOf,
  param,
  query,
  schema,
  times,
} from '../../../test/support/compilers.js';

const asWritten = compilerWith({ schema, optimize: false });

const REWRITES = {
  'folds constants': [
    ['sex = "F" and not race in []', 'sex = "F"'],
    ['sex = "F" or visit { site in [] }', 'sex = "F"'],
    ['at least 2 of (sex = "F", not race in [], active = true)', 'sex = "F" or active = true'],
  ],
  'removes duplicates': [
    ['visits > 1 and visits > 1', 'visits > 1'],
    [times(20, (i) => `visits > ${i % 2}`).join(' or '), 'visits > 0 or visits > 1'],
  ],
  'merges lists under an or': [
    ['sex = "F" or visits > 1 or sex in ["M", "F"]', 'sex in ["F", "M"] or visits > 1'],
    ['set [1] or set [2]', 'set [1, 2]'],
  ],
  'merges the rows of one path under an or': [
    ['visit { site = "a" } or visit { site = "b" }', 'visit { site in ["a", "b"] }'],
  ],
  'merges the mirror images under not': [
    ['sex != "F" and sex != "M"', 'sex not in ["F", "M"]'],
    ['no visit { site = "a" } and not visit { site = "b" }', 'no visit { site in ["a", "b"] }'],
  ],
  'takes what is common out of a code list': [
    [
      times(4, (i) => `visit.lab { code = "k", value = ${i} }`).join(' or '),
      'visit.lab { code = "k", value in [0, 1, 2, 3] }',
    ],
  ],
};

for (const [name, pairs] of Object.entries(REWRITES)) {
  test(name, () => {
    for (const [before, after] of pairs) {
      assert.equal(outputOf(mapped, before), outputOf(asWritten, after), before);
      assert.not.equal(outputOf(asWritten, before), outputOf(asWritten, after), before);
    }
  });
}

test('leaves alone what would change the meaning', () => {
  for (const text of [
    'visits > 1 and visits < 5',
    'tags = "a" and tags = "b"',
    'tags != "a" or tags != "b"',
    'visit { site = "a" } and visit { site = "b" }',
    'at least 2 of (tags = "a", tags = "a", tags = "b")',
    'visit {}',
    'note match "a b" or note match "a b" with { operator: "and" }',
  ]) {
    assert.equal(outputOf(mapped, text), outputOf(asWritten, text), text);
  }
});

test('5,000 concepts under an or become one clause', () => {
  const codes = times(5000, (i) => concept('visit.lab', param('code', 'eq', `c${i}`)));
  assert.equal(outputOf(mapped, query(branch('or', codes))).query.bool.filter, [
    {
      nested: {
        path: 'visit.lab',
        query: { terms: { 'visit.lab.code': times(5000, (i) => `c${i}`) } },
      },
    },
  ]);
});

test.run();
