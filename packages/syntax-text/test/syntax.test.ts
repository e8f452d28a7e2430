import { textSyntax, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  branch,
  builtIns,
  compilerWith,
  concept,
  errorOf,
  errorsOf,
  mapped,
  param,
  plain,
  query,
  schema,
  where,
} from '../../../test/support/compilers.js';

const searching = (defaultFields, options = {}) =>
  compilerWith({ plugins: [...builtIns().slice(0, 3), textSyntax({ defaultFields })], ...options });
const box = searching(['note']);

function termOf(text, compiler = plain) {
  const result: any = compiler.parse(text);
  assert.ok(result.ok, `${text}: ${JSON.stringify(result.diagnostics)}`);
  return result.query.term;
}
const [a, b, c] = ['a', 'b', 'c'].map((id) => where(id, 'eq', 1));
const words = (value, id: any = 'note') => where(id, 'match', value, { operator: 'and' });

test('not binds tighter than and, and and tighter than or', () => {
  assert.equal(
    termOf('NOT a = 1 And b = 1 oR c = 1'),
    branch('or', [branch('and', [branch('not', [a]), b]), c]),
  );
  assert.equal(
    termOf('not (a = 1 or b = 1) and c = 1'),
    branch('and', [branch('not', [branch('or', [a, b])]), c]),
  );
});

test('each form reads as its JSON, and is written back the same', () => {
  const forms: [string, object][] = [
    ['x.y != "F"', where('x.y', '-eq', 'F')],
    ['n in -1.5..', where('n', 'range', [-1.5, null])],
    ['n not in ..2', where('n', '-range', [null, 2])],
    ['n in [1, "a", true]', where('n', 'one', [1, 'a', true])],
    [
      '[a, `b c`] not phrase "x y" with { slop: 1 }',
      where(['a', 'b c'], '-phrase', 'x y', { slop: 1 }),
    ],
    ['`or` undefined', where('or', 'undefined')],
    ['record set [1]', where(undefined, 'set', [1])],
    [
      'every v { a >= 1, b < 2 or not c <= 3 }',
      {
        type: 'concept',
        concept: 'v',
        quantifier: 'every',
        params: [
          param('a', 'gte', 1),
          branch('or', [param('b', 'lt', 2), branch('not', [param('c', 'lte', 3)])]),
        ],
      },
    ],
    ['no v {}', { type: 'concept', concept: 'v', quantifier: 'none', params: [] }],
    ['record { a = 1, b = 1 }', concept('', param('a', 'eq', 1), param('b', 'eq', 1))],
    ['at least 2 of (a = 1, b = 1, c = 1)', branch('or', [a, b, c], { minimum: 2 })],
  ];
  for (const [text, term] of forms) {
    assert.equal(termOf(text), term, text);
    assert.is(toText(query(term) as any), text);
  }
});

test('dates, codes and long numbers need no quotes', () => {
  for (const value of [
    '1998-06-15T14:00:00+02:00',
    '15/06/1998',
    'now-1M/d',
    '01234',
    '9007199254740993',
  ]) {
    assert.equal(termOf(`a>${value} // note`), where('a', 'gt', value));
  }
});

test('search-box text', () => {
  assert.equal(
    termOf('dog and dog food or "Tom and Jerry"', box),
    branch('or', [
      branch('and', [words('dog'), words('dog food')]),
      where('note', 'phrase', 'Tom and Jerry'),
    ]),
  );
  for (const text of [
    'doctor sandy notary',
    "O'Brien x-ray H90.3",
    'tennis match',
    'one set in stone',
    'no pain at rest',
    'medical record',
  ]) {
    assert.equal(termOf(text, box), words(text));
  }
  assert.equal(
    termOf('dog "a b" and a = 1', box),
    branch('and', [branch('and', [words('dog'), where('note', 'phrase', 'a b')]), a]),
  );
  assert.equal(termOf('dog', searching(['a', 'b'])), words('dog', ['a', 'b']));
});

test('what might be misread is refused, not searched for', () => {
  const withMapping = searching(['note'], { schema });
  for (const text of [
    'cancer -oncology',
    'canc*',
    'a && b',
    'sex:F',
    'dog not cat',
    'dog sex = "F"',
    'name mtach "x"',
    'dog and',
  ]) {
    assert.ok(errorsOf(withMapping, text).length > 0, text);
  }
  assert.match(errorOf(plain, 'dog').message, 'no default field');
  assert.match(plain.validate('dog food').diagnostics[0].message, 'no default field');
  assert.is(errorOf(plain, 'sex definde').hint, 'Did you mean "defined"?');
});

test('errors of every stage have their line and column', () => {
  const places: [string, string, number, number, number][] = [
    ['sex = F', 'invalid-syntax', 1, 7, 8],
    ['sex = "F" and\n  (race = "a"', 'invalid-syntax', 2, 14, 14],
    ['sex = "F" or /* = 1', 'invalid-syntax', 1, 14, 16],
    ['sex = “F”', 'curly-quotes', 1, 7, 8],
    ['sex equals "F"', 'unknown-operator', 1, 5, 11],
    ['sex = "F" and\nvisit { sight = "a" }', 'unknown-field', 2, 9, 14],
    ['vist { site = "a" }', 'unknown-concept', 1, 1, 5],
    ['visits in [1, "many"]', 'invalid-value', 1, 15, 21],
    ['dob in 1998..31/02/2003', 'invalid-date', 1, 14, 24],
    ['note match "a" with { slop: 1 }', 'unknown-key', 1, 23, 27],
    [`sex = "F" or code prefix "${'a'.repeat(1001)}"`, 'engine-limit', 1, 14, 1029],
  ];
  for (const [text, ...expected] of places) {
    const { code, line, column, endColumn } = errorOf(mapped, text);
    assert.equal([code, line, column, endColumn], expected, text);
  }
});

test('broken JSON is still reported as broken JSON', () => {
  for (const text of [
    '{"type": "query"',
    '"type": "query", "term": {}}',
    '[{"type": ',
    'query = {"type": "query",',
  ]) {
    assert.is(errorOf(box, text).code, 'invalid-json', text);
  }
});

test.run();
