import { defineOperator, exists } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, errorOf, query, where } from '../../../test/support/compilers.js';
import { reader, schema } from './support.js';

const plain = reader();
const mapped = reader({ schema });
const box = reader({ defaultFields: ['note'] });
const words = (value) => where('note', 'match', value, { operator: 'and' });

function assertSame({ read }, text, meant) {
  assert.equal(read(text), { query: plain.queryOf(meant), diagnostics: [] }, text);
}

test('spellings from SQL that have one meaning are read', () => {
  const everywhere = [
    ['a <> 1', 'a != 1'],
    ['a IN (1, "x") or a NOT IN (2)', 'a in [1, "x"] or a not in [2]'],
    ['a = 1 && b = 2 || c = 3', 'a = 1 and b = 2 or c = 3'],
    ['a=1&&b=2', 'a = 1 and b = 2'],
    [`a = 'it''s "x" // y' and b in ('p', 'q r')`, `a = "it's \\"x\\" // y" and b in ["p", "q r"]`],
    ['a = "x";', 'a = "x"'],
    ['a = true; // done', 'a = true'],
    ['a >= 40;', 'a >= 40'],
    [`a = 'x' AND b IS NULL AND c = 1;`, 'a = "x" and b undefined and c = 1'],
    ['lab { a ≥ 1, b is not null, c between 1 and 2 }', 'lab { a >= 1, b defined, c in 1..2 }'],
    ['exactly 2 lab {} and a = 1;', 'exactly 2 lab {} and a = 1'],
  ];
  for (const [text, meant] of everywhere)
    for (const each of [plain, box]) assertSame(each, text, meant);
  assertSame(mapped, 'age = 40;', 'age = 40');
});

test('those that are search words with default fields stay so there, with a warning', () => {
  const habits = [
    ['a is null', 'a undefined'],
    ['a IS NULL', 'a undefined'],
    ['a ≥ 1', 'a >= 1'],
    ['a≤1', 'a <= 1'],
    ['a ≠ 1', 'a != 1'],
    ["a match 'x'", 'a match "x"'],
    ['a between 1 and 2', 'a in 1..2'],
  ];
  for (const [text, meant] of habits) {
    assertSame(plain, text, meant);
    assert.ok(JSON.stringify(box.termOf(text)).includes('"id":"note"'), text);
    const { code, hint } = box.problemOf(text, 'warning');
    assert.equal([code, hint], ['read-as-text', `To test the field, write: ${meant}`]);
  }
  assertSame(plain, 'a not between 1 and 2 and b is not null', 'a not in 1..2 and b defined');
  assertSame(box, 'a is not null', 'a defined');
  assert.match(box.problemOf("a like 'x%'", 'warning').hint, 'a prefix "x"');
  assert.match(box.problemOf('a defined;', 'warning').message, 'final ";"');
  assert.match(box.problemOf("'dog food'", 'warning').hint, '"dog food"');
  assert.match(box.problemOf('code in $diabetes', 'warning').message, 'No list or cohort');
  for (const text of ['feels like fever;', "O'Brien's dog", 'pain is bad', 'between meals']) {
    assert.equal(box.read(text), { query: query(words(text)), diagnostics: [] });
  }
});

test('a final semicolon that is part of a value stays there, with a warning', () => {
  assert.equal(plain.termOf('a = 1;'), where('a', 'eq', '1;'));
  const { code, column, hint } = plain.problemOf('a = 1;', 'warning');
  assert.equal([code, column, hint], ['read-as-text', 5, 'Leave it out. Write: 1']);
});

test('the others are refused with the text to write', () => {
  const hints = [
    ['a = 1 & b = 2', 'and'],
    ['a = 1 | b = 2', 'or'],
    ["a > DATE '2003-04-03'", '2003-04-03'],
    ["a > timestamp '2003-04-03 10:30:00'", '2003-04-03T10:30:00'],
    ['a = null', 'a undefined'],
    ['a <> NULL', 'a defined'],
    ['a is true', 'a = true'],
    ["a like 'E11%'", 'a prefix "E11"'],
    ['a not like "%x%"', 'a not contains "x"'],
    ["a LIKE '%x_*'", 'a wildcard "*x?\\\\*"'],
    ["a ilike 'x'", 'a = "x" with { case_insensitive: true }'],
    ['a => 1', '>='],
    ['select * from t where a = 1 order by b', 'a = 1'],
  ];
  for (const [text, meant] of hints) assert.is(plain.problemOf(text).hint, `Write: ${meant}`, text);
  for (const text of ['a = "x" || "y"', "a = 'x\\n'", 'a = "x"; b = 1', 'a between 1 and null']) {
    assert.is(plain.problemOf(text).code, 'invalid-syntax', text);
  }
});

test("a plugin's operator comes before SQL's", () => {
  const like = defineOperator({
    name: 'like',
    summary: 'Is alike.',
    value: { type: 'string' },
    lower: ({ field }) => exists(field),
  });
  const own = reader({ extra: [{ name: 'own', operators: [like] }] });
  assert.equal(own.read('a like "x%"'), {
    query: query(where('a', 'like', 'x%')),
    diagnostics: [],
  });
});

test('dates in other spellings', () => {
  const spellings = [
    ['2003/04/03', '2003-04-03'],
    ['2003.4.3', '2003-04-03'],
    ['2003-4-3', '2003-04-03'],
    ['2003/04', '2003-04'],
    ['3 April 2003', '2003-04-03'],
    ['3rd of apr, 2003', '2003-04-03'],
    ['03-APR-2003', '2003-04-03'],
    ['April 3, 2003', '2003-04-03'],
    ['Sept 2003', '2003-09'],
    ['15.06.1998', '1998-06-15'],
    ['3 April 2003 12:05 am', '2003-04-03T00:05'],
    ['15/06/1998 14:00', '1998-06-15T14:00'],
  ];
  const compiler = compilerWith({ schema });
  for (const [spelt, iso] of spellings) {
    assertSame(mapped, `dob in ${spelt}..${spelt}`, `dob in ${iso}..${iso}`);
    assertSame(
      mapped,
      `lab as l { time = ${spelt}, value > 1 }`,
      `lab as l { time = ${iso}, value > 1 }`,
    );
    for (const input of [`dob > "${spelt}"`, query(where('dob', 'eq', spelt))]) {
      assert.is(errorOf(compiler, input).hint, `Write "${iso}".`, spelt);
    }
  }
  assert.is(errorOf(compiler, 'dob = 03.04.2003').hint, 'Write "2003-04-03" or "2003-03-04".');
  assert.is(errorOf(compiler, 'dob = 20030403').hint, 'Write "2003-04-03".');
  assert.is(errorOf(compiler, 'dob = 31 April 2003').code, 'invalid-date');
});

test('against another field, or none that is known, a date is not rewritten silently', () => {
  assertSame(mapped, 'code = 2003/04/03', 'code = "2003/04/03"');
  assert.match(mapped.problemOf('code = 3 April 2003').hint, 'For text, write: "3 April 2003"');
  assert.equal(plain.termOf('a = 2003/04/03'), where('a', 'eq', '2003/04/03'));
  assert.match(plain.problemOf('a = 2003/04/03', 'warning').hint, 'write: 2003-04-03.');
  assertSame(plain, 'a > 3 April 2003', 'a > 2003-04-03');
});

test.run();
