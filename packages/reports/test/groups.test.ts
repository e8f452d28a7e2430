import { groupLabel } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rejection, times } from '../../../test/support/compilers.js';
import { onFile } from './world.js';

const ALL = 'not set []';
const withIds = (sources) => sources.map((source, id) => ({ _id: `${id}`, ...source }));
async function groupsOf(sources, by, options?) {
  const { groups } = await onFile(withIds(sources), options).breakdown(ALL, { by });
  return groups.map(({ key, count }) => [...key, count]);
}
const column = (...values) => values.map((x) => ({ x }));
const typed = (x) => ({ mapping: { properties: { x } } });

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

test('a date that an index may have dropped is refused, and not counted', async () => {
  const day = typed({ type: 'date', format: 'strict_date', ignore_malformed: true });
  assert.equal(await groupsOf(column('2003-04-05', 'unknown'), ['x:year'], day), [
    ['2003', 1],
    [null, 1],
  ]);
  const { diagnostics } = await rejection(groupsOf(column('2003-04-05T10:00'), ['x:year'], day));
  assert.is(diagnostics[0].code, 'cannot-report');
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

test('a hint finds the nearest of many values', async () => {
  const many = onFile(times(3000, (id) => ({ id, code: `code-${id}` })));
  assert.is((await many.hints('code = "CODE-987"'))[0].nearest, 'code-987');
});

test('every number of a funnel has the same now', async () => {
  let year = 2020;
  const clock = { now: () => new Date(`${year++}-01-01`) };
  const years = onFile(
    times(20, (at) => ({ id: at, on: `${2015 + at}-06-01` })),
    { clock },
  );
  const [step] = (await years.funnel('on < now and id defined')).steps;
  assert.equal([step.alone, step.remaining], [5, 5]);
});

test.run();
