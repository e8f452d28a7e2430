import { textOperators } from '@harvestql/operators-text';
import { testOperator } from '@harvestql/testing';
import { test } from 'uvu';

const note = (operator, value, options?) => ({ id: 'note', operator, value, options });
const code = (operator, value, options?) => ({ id: 'code', operator, value, options });

test('words and patterns', () =>
  testOperator(textOperators(), {
    mapping: {
      note: { type: 'text' },
      code: { type: 'keyword' },
      cut: { type: 'keyword', ignore_above: 8 },
      n: { type: 'long' },
    },
    records: {
      a: { note: 'Cancer screening', code: 'H90.3', cut: 'short' },
      b: { note: 'oncology: cancer', code: 'h90x3' },
    },
    valid: [
      { param: note('match', 'screening nothing'), ids: ['a'] },
      { param: note('match', 'cancer oncology', { operator: 'and' }), ids: ['b'] },
      { param: note('query', 'cancer -oncology'), ids: ['a'] },
      { param: note('phrase', 'oncology cancer'), ids: ['b'] },
      { param: note('fuzzy', 'onkologi'), ids: ['b'] },
      { param: code('prefix', 'H90.'), ids: ['a'] },
      { param: code('prefix', 'H90', { case_insensitive: true }), ids: ['a', 'b'] },
      { param: code('contains', '.'), ids: ['a'] },
      { param: code('wildcard', '?90?3'), ids: ['a', 'b'] },
      { param: code('regexp', '[a-z]9.*'), ids: ['b'] },
      { param: code('match', 'H90.3'), ids: ['a'], warnings: ['no-analyzed-field'] },
      {
        param: { id: 'cut', operator: 'prefix', value: 'sh' },
        ids: ['a'],
        warnings: ['long-values-hidden'],
      },
    ],
    invalid: [
      { param: note('match', ' '), message: 'blank' },
      { param: note('match', 'a b', { minimum_should_match: 3 }), code: 'invalid-minimum' },
      {
        param: note('match', 'a b', { operator: 'and', minimum_should_match: 1 }),
        code: 'invalid-option',
      },
      { param: note('match', 'a', { fuziness: 1 }), code: 'unknown-key' },
      { param: note('phrase', 'a b', { slop: 100 }), code: 'invalid-option' },
      { param: note('query', '('.repeat(5000)), code: 'invalid-expression' },
      { param: note('prefix', 'can'), code: 'no-exact-field' },
      { param: code('regexp', '('.repeat(5000)), code: 'invalid-pattern' },
      { param: code('regexp', '((a{999}){999}){999}'), code: 'pattern-too-complex' },
      { param: { id: 'n', operator: 'match', value: '1' }, code: 'wrong-field-type' },
    ],
  }));

test('a pattern that would make a RegExp backtrack for ever still ends', () =>
  testOperator(textOperators(), {
    records: { long: { code: 'a'.repeat(200) } },
    valid: [{ param: code('regexp', '(a*)*b'), ids: [] }],
  }));

test.run();
