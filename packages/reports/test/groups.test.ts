import { groupLabel } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rejection, times } from '../../../test/support/compilers.js';
import { onFile, PLAIN, worldOnFile } from './world.js';

const ALL = 'not set []';
const withIds = (sources) => sources.map((source, id) => ({ _id: `${id}`, ...source }));
async function groupsOf(sources, by, options?) {
  const { groups } = await onFile(withIds(sources), options).breakdown(ALL, { by });
  return groups.map(({ key, count }) => [...key, count]);
}
const column = (...values) => values.map((x) => ({ x }));
const typed = (x) => ({ mapping: { properties: { x } } });

test('each group is the count of the query that its key stands for', async () => {
  const file = worldOnFile({ timeZone: 'America/New_York' });
  const equal = (id) => (key) => `${id} = ${JSON.stringify(key)}`;
  const tests = {
    tags: equal('tags'),
    status: equal('status'),
    weight: equal('weight'),
    serial: equal('serial'),
    host: equal('host'),
    'seen:year': equal('seen'),
    'seen:month': equal('seen'),
    'seen:day': equal('seen'),
    'doses:10': (low) => `doses in ${low}..${low + 9}`,
    'weight:0.1': (low) => `weight >= ${low} and weight < ${(low + 0.1).toFixed(1)}`,
    'dob:age': (age) => `dob <= "now-${age}y/d" and dob > "now-${age + 1}y/d"`,
    'visit.site': (key) => `visit { ${equal('site')(key)} }`,
  };
  for (const [by, testOf] of Object.entries(tests)) {
    const { groups, total } = await file.breakdown(PLAIN, { by: [by] });
    const own = groups.map(({ key: [key] }) =>
      key === null ? `not ${by.split(':')[0]} defined` : testOf(key),
    );
    for (const [at, text] of own.entries()) {
      assert.is(groups[at].count, await file.count(`${PLAIN} and ${text}`), text);
    }
    assert.is(await file.count(`${PLAIN} and (${own.join(' or ')})`), total, by);
  }
});

test('two fields of a row keep to that row, and a record counts once', async () => {
  const sources = [
    {
      sex: 'F',
      visit: [{ a: 1, b: 'x' }, { a: 1, b: 'x' }, { a: 2, b: 'y' }, { a: 3 }, { c: 0 }],
    },
    { sex: 'F', visit: [{ b: 'x' }] },
    { visit: [{ c: 0 }] },
  ];
  assert.equal(await groupsOf(sources, ['visit.a', 'visit.b']), [
    [1, 'x', 1],
    [2, 'y', 1],
    [3, null, 1],
    [null, 'x', 1],
    [null, null, 1],
  ]);
  assert.equal(await groupsOf(sources, ['sex', 'visit.b']), [
    ['F', 'x', 2],
    ['F', 'y', 1],
    [null, null, 1],
  ]);
});

test('bands are decimal, and long integers keep their digits', async () => {
  assert.equal(await groupsOf(column(0.3, 0.7, -0.05, -0.1, 1e21), ['x:0.1']), [
    [-0.1, 2],
    [0.3, 1],
    [0.7, 1],
    [1e21, 1],
  ]);
  const longs = column('9007199254740993', '9007199254741001', '-9007199254740993', 7);
  assert.equal(await groupsOf(longs, ['x:10'], typed({ type: 'long' })), [
    ['-9007199254741000', 1],
    [0, 1],
    [9007199254740990, 1],
    ['9007199254741000', 1],
  ]);
  assert.equal(await groupsOf(column(0.1, 70.1), ['x'], typed({ type: 'half_float' })), [
    [0.1, 1],
    [70.1, 1],
  ]);
});

test('periods follow the time zone, unless the field holds days', async () => {
  const options = { timeZone: 'America/New_York' };
  const keyOf = async (value, by) => (await groupsOf(column(value), [by], options))[0][0];
  const keys = ['year', 'quarter', 'month', 'week', 'day'].map((period) =>
    keyOf('2020-01-01T03:00:00Z', `x:${period}`),
  );
  assert.equal(await Promise.all(keys), ['2019', '2019-Q4', '2019-12', '2019-12-30', '2019-12-31']);
  assert.is(await keyOf('2020-01-01', 'x:year'), '2020');
});

test('an age turns on the birthday, and on 1 March for 29 February', async () => {
  const agesOn = async (now) => {
    const clock = { now: () => new Date(now) };
    return groupsOf(column('2004-02-28', '2004-02-29', '2004-03-01'), ['x:age'], { clock });
  };
  assert.equal(await agesOn('2025-02-27T23:59:59Z'), [[20, 3]]);
  assert.equal((await agesOn('2025-02-28T00:00:00Z')).flat(), [20, 2, 21, 1]);
  assert.equal(await agesOn('2025-03-01T00:00:00Z'), [[21, 3]]);
  assert.equal((await agesOn('2024-02-29T00:00:00Z')).flat(), [19, 1, 20, 2]);
  assert.is(groupLabel({ field: 'dob', kind: 'age', width: 10 }, 40), '40–49');
});

test('a number field has its minimum, mean and maximum', async () => {
  const statsOf = async (values, type) => {
    const file = onFile(withIds(column(...values)), typed({ type }));
    return (await file.breakdown(ALL, { by: ['x:10'] })).stats;
  };
  const stats = (min, mean, max) => [{ field: 'x', min, mean, max }];
  assert.equal(await statsOf([70.1, [0.1, 0.1, 10.1], null], 'float'), stats(0.1, 20.1, 70.1));
  assert.equal(await statsOf([0.1, 0.2, -0.3], 'double'), stats(-0.3, 0, 0.2));
  assert.equal(await statsOf([null], 'double'), []);
});

test('past the limit, the smallest groups are named as the rest', async () => {
  const sources = withIds(times(10, (at) => ({ x: Math.max(at, 3), y: [at, at + 1] })));
  const single = await onFile(sources).breakdown(ALL, { by: ['x'], limit: 2 });
  assert.equal(single.groups, [
    { key: [3], count: 4 },
    { key: [4], count: 1 },
  ]);
  assert.equal([single.overlaps, single.rest], [false, { groups: 5, count: 5 }]);
  const several = await onFile(sources).breakdown(ALL, { by: ['y'], limit: 2 });
  assert.equal([several.overlaps, several.rest], [true, { groups: 9 }]);
});

test('values are the commonest first, and a long one counts', async () => {
  const sources = withIds(column('E11', ['E11', 'E11', 'e10'], 'E11.long', 'I10', null));
  const file = onFile(sources, typed({ type: 'keyword', ignore_above: 3 }));
  const listed = async (options) => {
    const { values, more } = await file.values('x', options);
    return [...values.map(({ value, count }) => `${value} ${count}`), more];
  };
  assert.equal(await listed({ limit: 3 }), ['E11 2', 'E11.long 1', 'I10 1', true]);
  assert.equal(await listed({ prefix: 'e' }), ['e10 1', false]);
  assert.equal(await listed({ prefix: 'e11', ignoreCase: true }), ['E11 2', 'E11.long 1', false]);
});

test('fields have their types and rows, without the forms of each', async () => {
  const fields = await onFile([{ id: 'a', n: 1, visit: [{ on: '2020-01-02' }] }]).fields();
  assert.equal(
    fields.map(({ path, type, rows, groupings }) => [path, type, rows, groupings.join(' ')]),
    [
      ['id', 'keyword', '', 'value'],
      ['n', 'number', '', 'value width'],
      ['visit', 'nested', '', ''],
      ['visit.on', 'date', 'visit', 'value period age'],
    ],
  );
});

test('a grouping that cannot be made says why', async () => {
  const file = worldOnFile();
  for (const [by, expected] of [
    [[], 'invalid-report: A breakdown is by one or two fields, not 0.'],
    [['weight:0'], 'invalid-report: "0" is no period, and no width above 0.'],
    [
      ['dob:age:1.5'],
      'invalid-report: An age band takes a whole number of years from 1, not "1.5".',
    ],
    [['sex:10'], 'wrong-field-type: This takes numbers, and "sex" is keyword.'],
    [['visit'], 'wrong-field-type: This takes plain values, and "visit" is nested.'],
    [['note'], 'no-exact-field: The text field "note" does not keep whole values.'],
    [['wieght'], 'unknown-field: There is no field "wieght".'],
  ]) {
    const [{ code, message }] = (await rejection(file.breakdown(PLAIN, { by }))).diagnostics;
    assert.is(`${code}: ${message}`, expected);
  }
});

test('an empty result names the values that occur in no record', async () => {
  const file = worldOnFile();
  const text = 'sex = "female" and visit { site in ["west", "Est"] } and weight = 70';
  const hints = await file.hints(`${text} and note match "caugh"`);
  assert.equal(
    hints.map(({ field, value, nearest, column }) => [field, value, nearest, column]),
    [
      ['sex', 'female', 'F', 7],
      ['visit.site', 'Est', 'east', 45],
      ['weight', 70, 70.1, 67],
      ['note', 'caugh', undefined, 85],
    ],
  );
  assert.equal(await file.hints('sex = "F" and sex = "M"'), []);
  assert.not.match(JSON.stringify(await file.hints(text, { suggest: false })), /east|70\.1|"F"/);
  const many = onFile(times(3000, (id) => ({ id, code: `code-${id}` })));
  assert.is((await many.hints('code = "CODE-987"'))[0].nearest, 'code-987');
});

test.run();
