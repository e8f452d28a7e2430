import { conformance } from '@harvestql/testing';
import { and, exists, range } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, mapped, plain, schema } from '../../../test/support/compilers.js';

function outline(text, compiler = mapped) {
  const result: any = compiler.explain(text);
  assert.ok(result.ok, JSON.stringify(result.diagnostics));
  return result.text
    .split('\n')
    .slice(1)
    .map((line) => line.slice(2));
}

test('it says which rows are meant', () => {
  assert.equal(
    outline(
      'visit { site != "north", lab.code = "k", lab.value < 5 } and no visit.lab { code = "na" }',
    ),
    [
      '- all of these hold:',
      '  - some row of visit satisfies all of these, in the same row:',
      '    - no value of site is "north" (also when site has no value)',
      '    - some row of visit.lab satisfies all of these, in the same row:',
      '      - code is "k"',
      '      - value is below 5',
      '  - no row of visit.lab satisfies this (a record with no rows counts):',
      '    - code is "na"',
    ],
  );
  assert.equal(
    outline(
      'at least 2 of (every visit.vitals { pulse defined }, not visit {}, [note, name] not match "a")',
    ),
    [
      '- at least 2 of these hold:',
      '  - there is at least one row of visit, and every row satisfies this:',
      '    - vitals.pulse has a value',
      '  - this does not hold (also when the data is missing):',
      '    - there is at least one row of visit',
      '  - none of these holds (also when the data is missing):',
      '    - note has at least one of the words "a"',
      '    - name has at least one of the words "a"',
    ],
  );
});

test('it gives the real first and last day of a period', () => {
  const oslo = compilerWith({ schema, timeZone: 'Europe/Oslo' });
  const lines: [string, string, any?][] = [
    ['dob <= 2003', 'dob is on or before 31 December 2003 (UTC)'],
    ['dob > "1998"', 'dob is after 31 December 1998 (UTC)', plain],
    ['visits > 1998', 'visits is above 1998', plain],
    ['dob = 2000-02', 'dob is from 1 February 2000 (UTC) to 29 February 2000 (UTC)'],
    ['dob < now-18y/d', 'dob is before 31 March 2006 (Europe/Oslo)', oslo],
    ['dob <= 2003-06-01T12Z', 'dob is at or before 1 June 2003 14:59:59.999 (Europe/Oslo)', oslo],
    ['code >= "1998"', 'code is at least "1998", compared as text'],
  ];
  for (const [text, line, compiler] of lines) assert.equal(outline(text, compiler), [`- ${line}`]);
});

test('it says when a missing value matches', () => {
  assert.match(outline('visits not in 1..2')[0], '(also when visits has no value)');
  assert.match(outline('note query "-cancer"')[0], '(also when note has no value)');
  assert.match(outline('not sex = "F"').join('\n'), '(also when the data is missing)');
  assert.not.match(outline('not sex != "F"')[0], 'missing');
  assert.not.match(outline('note not query "-cancer"')[0], 'no value');
});

test('an operator without wording is still read back, and so is the work of a hook', () => {
  const operators = [
    { name: 'positive', summary: 'Is above zero.', lower: ({ field }) => range(field, { gt: 0 }) },
  ];
  const setup = (hooks) =>
    hooks.lower.tap('x', (condition, { field }) => and([condition, exists(field('b'))]));
  const { text }: any = compilerWith({ extra: [{ name: 'mine', operators, setup }] }).explain(
    'a -positive',
  );
  assert.match(text, 'it is not so that a passes "positive"');
  assert.match(text, 'A plugin changes this query further');
});

test('a value cannot pass for a line of the outline', () => {
  assert.is(outline('`a\\n- b` = "x\\n  - y\\u2028"', plain).length, 1);
});

test('every case can be explained', () => {
  for (const { query } of [...conformance.base, ...conformance.mapped, ...conformance.extended]) {
    assert.not.match(outline(query).join(), /undefined|\[object|passes "/);
  }
});

test('a query that the caller rechecks is explained, although the target cannot write it', () => {
  const target = { name: 'only-terms', writes: ['terms'], emit: () => ({}) };
  const compiler = compilerWith({ target });
  assert.not(compiler.explain('weight > 52').ok);
  const { text } = compiler.explain('weight > 52', { isRechecked: true }) as any;
  assert.match(text, /weight.*52[^]*rechecked/);
});

test.run();
