import { defineOperator, exists, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { branch, concept, param, query, where } from '../../../test/support/compilers.js';
import { reader, schema } from './support.js';

// Each value here is what 0.1.0 reads.

const operator = (name, more = {}) =>
  defineOperator({
    name,
    summary: 'Any.',
    value: {},
    lower: ({ field }) => exists(field),
    ...more,
  });
const extra = [{ name: 'own', operators: [operator('within'), operator('as')] }];
const plain = reader({ extra });
const box = reader({ extra, defaultFields: ['note'] });
const words = (value) => where('note', 'match', value, { operator: 'and' });

test('the later keywords are still fields, concepts and operators', () => {
  const names = 'FIRST last by as having union exactly most distinct let $a a≥b a; 2'.split(' ');
  for (const name of names) {
    const forms: [string, object][] = [
      [`${name} = "x"`, where(name, 'eq', 'x')],
      [`${name} not = "x"`, where(name, '-eq', 'x')],
      [`${name} defined`, where(name, 'defined')],
      [`${name} in 1..2`, where(name, 'range', [1, 2])],
      [`${name} within { a: 1 }`, where(name, 'within', { a: 1 })],
      [`${name} as "x"`, where(name, 'as', 'x')],
      [`${name} match "x" with { a: 1 }`, where(name, 'match', 'x', { a: 1 })],
      [`no ${name} {}`, { ...concept(name), quantifier: 'none' }],
      [`${name} { no within { a: 1 } }`, concept(name, param('no', 'within', { a: 1 }))],
    ];
    for (const [text, term] of forms) {
      for (const { termOf } of [plain, box]) assert.equal(termOf(text), term, text);
    }
  }
  assert.equal(plain.termOf('record.dob > 1'), where('record.dob', 'gt', 1));
});

test('with default fields they are still search words', () => {
  for (const text of [
    'first aid',
    'last visit by doctor',
    'known as diabetes',
    'having pain',
    'at most 2 drinks',
    'exactly 2 distinct lesions of skin',
    'credit union',
    'let it be',
    'count 2 lab',
    'dob gt record.dob',
    'code in record.code',
    'costs $5',
    '$adults',
    'code in $diabetes',
    'born 3 April 2003',
  ]) {
    assert.equal(box.termOf(text), words(text));
  }
  assert.equal(box.termOf('a between 1 and 2'), branch('and', [words('a between 1'), words('2')]));
});

test('a search ends where it did, whatever follows it', () => {
  const range = where('age', 'range', [1, 2]);
  assert.equal(box.termOf('walk in or age in 1..2'), branch('or', [words('walk in'), range]));
  assert.equal(box.termOf('at least 1 of (walk in, age in 1..2)').terms, [words('walk in'), range]);
  assert.equal(
    box.termOf('first aid or lab {}'),
    branch('or', [words('first aid'), concept('lab')]),
  );
});

test('an operator that needs a mapped field leaves other words a search', () => {
  const later = [{ name: 'later', operators: [operator('under', { needsMappedField: true })] }];
  const mapped = reader({ extra: later, defaultFields: ['note'], schema });
  const unmapped = reader({ extra: later, defaultFields: ['note'] });
  assert.equal(mapped.termOf('child under 5'), words('child under 5'));
  assert.equal(unmapped.termOf('code under 5'), words('code under 5'));
  const under = where('code', 'under', 5);
  assert.equal(mapped.termOf('code under 5'), under);
  assert.equal(reader({ extra: later }).termOf('code under 5'), under);
  assert.equal(unmapped.termOf('lab { code under 5 }'), concept('lab', param('code', 'under', 5)));
  const { operators } = unmapped.compiler;
  assert.equal(unmapped.termOf(toText(query(under) as any, { operators })), under);
  assert.equal(box.termOf('child within 5'), where('child', 'within', 5));
});

test.run();
