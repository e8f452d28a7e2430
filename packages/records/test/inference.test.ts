import { openRecords } from '@harvestql/records';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASE_SETS, timeZone } from './cases.js';
import { answer, evaluatorOf, failure, inputsOf, lines, read } from './support.js';

for (const [name, { files, options, queries }] of Object.entries(CASE_SETS)) {
  test(`${name}: queries give their ids, with the inferred mapping and with it printed`, async () => {
    const { mapping } = await read(files, options);
    for (const given of [undefined, JSON.stringify(mapping)]) {
      const evaluator = evaluatorOf(files, { ...options, mapping: given }, { timeZone });
      for (const [query, ids] of Object.entries(queries)) {
        assert.is((await answer(evaluator, query)).ids, ids, query);
      }
    }
  });
}

test('no records at all are a set too', async () => {
  for (const files of [{ a: '[]' }, { 'a.csv': 'id,n' }]) {
    assert.is(await evaluatorOf(files).count('n > 5 or n undefined'), 0);
  }
});

test('integers past 64 bits are equal exactly, and never ordered roughly', async () => {
  const evaluator = evaluatorOf({
    'a.csv': 'id,n\na,123456789012345678901\nb,123456789012345678902',
  });
  assert.is((await answer(evaluator, 'n = 123456789012345678902')).ids, 'b');
  assert.is((await answer(evaluator, 'n > 5')).ids, 'a b');
  assert.match(await failure(answer(evaluator, 'n > 123456789012345678901')), '15 digits');
});

test('the last record counts as much as the first', async () => {
  const rows = Array.from({ length: 30_000 }, (_, n) => `${n},${n},2020-01-01`).join('\n');
  const { mapping } = await read({ 'a.csv': `id,n,day\n${rows}\nx,0.5,2020-01-01T10:00:00Z` });
  const { id, n, day } = mapping.mappings.properties;
  assert.equal(
    [id.type, n.type, day.format],
    ['keyword', 'double', 'strict_date_optional_time||strict_date'],
  );
});

const PEOPLE = {
  a: lines(
    { id: 1, sex: 'F', sent: 1600000000000, dob: '1995-03-01', a: { b: { c: 1 } }, torn: 1 },
    { id: 2, sex: 'M', visit: [{ site: 'north' }], torn: { x: 1 }, local: '31/01/2003' },
  ),
};

test('a field that no record has is missing, and earns a warning with a suggestion', async () => {
  const evaluator = evaluatorOf(PEOPLE);
  const cases = [
    ['sx = "F"', '', 'unknown-field', '"sex"'],
    ['sx undefined', '1 2', 'unknown-field', '"sex"'],
    ['visit { sit != "north" }', '2', 'unknown-field', '"site"'],
    ['visits { site = "north" }', '', 'unknown-concept', '"visit"'],
    ['visits { site != "north" }', '1 2', 'unknown-concept', '"visit"'],
    ['first visits by day {}', '', 'unknown-concept', '"visit"'],
    ['at least 1 union(visits { site = "x" }, visit {})', '2', 'unknown-concept', '"visit"'],
    ['no visits { site = "north" }', '1 2', 'unknown-concept', '"visit"'],
  ];
  for (const [query, expected, code, suggestion] of cases) {
    const { ids, warnings } = await answer(evaluator, query);
    assert.equal([ids, warnings.map((warning) => warning.code)], [expected, [code]], query);
    assert.match(warnings[0].hint, suggestion);
  }
  const mapped = evaluatorOf(PEOPLE, { mapping: { sex: { type: 'keyword' } } });
  assert.match(await failure(answer(mapped, 'sx = "F"')), 'InputError');
});

test('a query that runs on JSON without a mapping still runs with the inferred one', async () => {
  const evaluator = evaluatorOf(PEOPLE);
  const cases = {
    'sent > "2020-01-01" and dob = 1995': '1',
    'dob prefix "1995"': '1',
    'dob != "unknown"': '1 2',
    'no a.b { c = 1 }': '2',
    'torn = 1': '1',
  };
  for (const [query, expected] of Object.entries(cases)) {
    const { ids, warnings } = await answer(evaluator, query);
    assert.equal([ids, warnings.length], [expected, 1], query);
  }
  assert.is((await answer(evaluator, 'torn defined')).ids, '1 2');
  assert.is((await answer(evaluator, 'torn.x = 1')).ids, '2');
  assert.match(await failure(answer(evaluator, 'dob > "31/02/2003"')), 'InputError');
});

test('JSON has other spellings of dates only on request', async () => {
  assert.match((await read(PEOPLE)).notices, /"local" seems to hold dates.*--date-order/);
  assert.is((await answer(evaluatorOf(PEOPLE), 'local = "31/01/2003"')).ids, '2');
  assert.is(
    (await answer(evaluatorOf(PEOPLE, { dateOrder: 'day-first' }), 'local = 2003')).ids,
    '2',
  );
});

test('the evaluator passes the options on, and shows its compiler', async () => {
  const clock = { now: () => new Date('1996-01-01') };
  const evaluator = evaluatorOf(PEOPLE, {}, { clock });
  assert.is(await evaluator.count('dob > now-1y'), 1);
  const { compiler, schema } = await evaluator.inspect();
  assert.equal([compiler.targetName, schema.fields.get('dob').calendarDays], ['memory', true]);
  assert.throws(() => evaluatorOf(PEOPLE, {}, { timezone: 'UTC' }), /timeZone/);
});

test('the columns of a table have one value, and fields that JSON may fill do not', async () => {
  const files = {
    'x/patients.csv': 'id,age,zip\n1,50,02155\n',
    'x/labs.csv': 'id,value\n1,trace\n1,7\n',
    'x/notes.ndjson': lines({ id: 1, tag: 'a' }),
  };
  async function singleValued(inputs, options) {
    const { fields } = (await openRecords(inputsOf(inputs), options).inspect()).schema;
    return [...fields.values()].filter((field) => field.singleValued).map(({ path }) => path);
  }
  const paths = await singleValued(files, { mainTable: 'patients' });
  for (const path of ['age', 'zip', 'zip.as_ordinal', 'labs.value', 'labs.value.as_number']) {
    assert.ok(paths.includes(path), path);
  }
  assert.equal(
    paths.filter((path) => path === 'labs' || path.startsWith('notes')),
    [],
  );
  assert.equal(
    await singleValued(
      { 'a.csv': 'id,age\n1,50\n', 'b.ndjson': lines({ id: 2, age: [1, 2] }) },
      {},
    ),
    [],
  );
});

test.run();
