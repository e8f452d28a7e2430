import { defineOperator, esql, native, schemaFromMapping, SetupError } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, errorOf, outputOf, schema, times } from '../../../test/support/compilers.js';

const target = esql({ index: 'patients' });
const mapped = compilerWith({ target, schema });
const whereOf = (query, compiler = mapped) => outputOf(compiler, query).query.split(' | WHERE ')[1];
const callsIn = (text) => text.match(/\b(QSTR|KQL|MATCH|COALESCE)\(/g).length;

test('it writes one text, in which neighbours share a call', () => {
  assert.equal(outputOf(mapped, 'sex != "F" and visit { date = 2020 } and visits in 1..5'), {
    query:
      'FROM patients METADATA _id | WHERE QSTR("NOT sex:F AND visits:[1 TO 5]", {"lenient": false})' +
      ' AND KQL("""visit:{date:"2020-01-01||/y"}""")',
  });
});

test('it needs the name of an index', () => {
  const from = (index) => outputOf(compilerWith({ target: esql({ index }) }), 'a = 1').query;
  assert.match(from('a-*, far:b,c=d'), /^FROM a-\*, far:b, "c=d" METADATA _id \|/);
  for (const options of [undefined, {}, { index: '' }, { index: 'a,' }, { index: 'a | LIMIT 0' }]) {
    assert.throws(
      () => esql(options as any),
      (thrown) => thrown instanceof SetupError,
    );
  }
  assert.throws(() => esql({ index: 'a', limit: 1 } as any), /no option "limit"/);
});

test('a long "or" never becomes one of ES|QL', () => {
  const plain = compilerWith({ target, schema, optimize: false });
  const either = (count, make) => times(count, make).join(' or ');
  assert.is(
    callsIn(
      whereOf(
        either(1001, (n) => `code = "c${n}"`),
        plain,
      ),
    ),
    1,
  );
  assert.is(
    callsIn(
      whereOf(
        either(300, (n) => `note match "w${n}" or visit { site = "s${n}" }`),
        plain,
      ),
    ),
    2,
  );
  const unlimited = compilerWith({
    target: esql({ index: 'a', engineLimits: { maxClauses: Infinity, maxBoolDepth: Infinity } }),
    schema,
  });
  const deep = times(8, String).reduce(
    (inner, n) => `note fuzzy "word${n}" ${Number(n) % 2 ? 'and' : 'or'} (${inner})`,
    'sex = "F"',
  );
  for (const query of [
    either(33, (n) => `note fuzzy "word${n}"`),
    either(20, (n) => `visits = ${n} and visit { site = "s${n}" }`),
    deep,
  ]) {
    assert.match(errorOf(unlimited, query).message, 'could overload the server');
  }
});

test('it keeps to the engine limits', () => {
  const list = JSON.stringify(times(1025, String));
  const half = `at least 30 of (${times(60, (n) => `visits > ${n}`).join(', ')})`;
  for (const query of [`code in ${list}`, `record set ${list}`, half]) {
    assert.match(errorOf(mapped, query).hint, 'engineLimits.maxClauses');
  }
  assert.match(errorOf(mapped, `code prefix "${'a'.repeat(1001)}"`).hint, 'maxPatternLength');
});

test('it refuses what cannot be exact, with the place and the reason', () => {
  const odd = compilerWith({
    target,
    schema: schemaFromMapping({ sex: { type: 'keyword' }, x: { type: 'novel' } }),
  });
  for (const [compiler, refused, reason] of [
    [mapped, 'visit.lab { value in 1..2 }', 'lies between two ends inside a row, for decimals'],
    [mapped, 'visit { reason fuzzy "pain" }', 'no fuzzy search inside a row'],
    [mapped, 'visit { site prefix "a:" }', 'these signs'],
    [mapped, 'code >= "*"', 'open end'],
    [odd, 'x = 1', 'whose type is novel'],
    [compilerWith({ target }), 'a.b { date > 2020-01-01 }', 'only a mapping tells'],
  ]) {
    const { code, message, column } = errorOf(compiler, `sex = "F" and ${refused}`);
    assert.is(code, 'unsupported-by-target');
    assert.match(message, reason);
    assert.ok(column > 14, refused);
  }
});

test("an operator's own expression counts as false where it is null", () => {
  const own = (name, clause) =>
    defineOperator({ name, summary: name, lower: ({ field }) => native(field, { esql: clause }) });
  const operators = [own('several', 'MV_COUNT(tags) > 1'), own('broken', {})];
  const compiler = compilerWith({ target, schema, extra: [{ name: 'own', operators }] });
  assert.is(whereOf('not tags several', compiler), 'NOT COALESCE(MV_COUNT(tags) > 1, false)');
  assert.is(errorOf(compiler, 'visit { site several }').code, 'unsupported-by-target');
  assert.is(errorOf(compiler, 'tags broken').code, 'plugin-failed');
});

test.run();
