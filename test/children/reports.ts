import * as assert from 'uvu/assert';
import { collect } from '../support/compilers.js';

/** The reports on the family, wherever it is kept. The figures are model-labelled. */
export async function checkReports(on) {
  async function funnel(query) {
    const { total, steps } = await on.funnel(query);
    return [total, ...steps.map(({ alone, remaining, without }) => [alone, remaining, without])];
  }
  assert.equal(await funnel('sex != "F" and no lab {}'), [5, [3, 3, 2], [2, 1, 3]]);
  assert.equal(await funnel('visit as v {} having (v.site = "south" and v.drug {})'), [
    5,
    [4, 4, 5],
    [2, 2, 2],
    [2, 1, 2],
  ]);
  assert.equal(
    await funnel('sex != "M" and first visit by start as v {} having v.site = "south"'),
    [5, [3, 3, 1], [2, 1, 3], [1, 0, 1]],
  );

  async function groups(query, ...by) {
    const { total, groups } = await on.breakdown(query, { by });
    return [total, ...groups.map(({ key, count }) => `${key.map(String).join(' ')}: ${count}`)];
  }
  const everyone = 'sex != "X"';
  assert.equal(await groups(everyone, 'sex'), [5, 'F: 2', 'M: 2', 'null: 1']);
  assert.equal(await groups(everyone, 'dob:year'), [5, '1980: 1', '2005: 1', 'null: 3']);
  assert.equal(await groups(everyone, 'lab.value:10'), [5, '0: 2', '10: 2', 'null: 2']);
  assert.equal(await groups(everyone, 'visit.drug.name'), [
    5,
    'aspirin: 2',
    'statin: 1',
    'null: 3',
  ]);
  assert.equal(await groups('sex = "M"', 'visit.site', 'visit.procedure.code'), [
    2,
    'north null: 1',
    'south a: 1',
    'null null: 1',
  ]);
  assert.equal(await groups('visit { start < record.dob + 18y }', 'sex', 'visit.site'), [
    1,
    'M north: 1',
    'M south: 1',
  ]);

  const values = async (field, options?) =>
    (await on.values(field, options)).values.map(({ value, count }) => `${value}: ${count}`);
  assert.equal(await values('sex'), ['F: 2', 'M: 2']);
  assert.equal(await values('visit.site'), ['north: 3', 'south: 2']);
  assert.equal(await values('visit.procedure.code'), ['a: 2', 'b: 1']);
  assert.equal(await values('visit.note', { prefix: 'no' }), ['no pain: 1']);

  const members = await collect(on.members('sex != "F"', { fields: ['lab.value'], sort: ['id'] }));
  assert.equal(
    members.map(({ id, values }: any) => [id, [Object.values(values)].flat(2).sort()]),
    [
      ['2', [12, 3]],
      ['4', [null]],
      ['5', [10]],
    ],
  );
  const csv = async (query, options) =>
    (await collect(on.export(query, options))).join('').trim().split(/\r?\n/);
  assert.equal(await csv(everyone, { sort: ['lab.value:desc'] }), ['id', '2', '5', '1', '3', '4']);
  assert.equal(await csv(everyone, { sort: ['visit.start'], limit: 2 }), ['id', '2', '1']);
  assert.equal(await csv(everyone, { fields: ['sex'], sort: ['dob:desc'], limit: 3 }), [
    'id,sex',
    '2,M',
    '1,F',
    '3,F',
  ]);
  assert.equal(
    await csv('visit { note match "chest pain" } or sex = "F"', { sort: ['relevance'], limit: 1 }),
    ['id', '1'],
  );
  assert.equal(
    await csv('lab as l { value > 9 }', {
      per: 'l',
      fields: ['l.value', 'sex'],
      sort: ['l.value'],
    }),
    ['id,l.value,sex', '5,10,M', '2,12,M'],
  );

  const { rows } = await on.timeline('visit { site = "south" }', '2');
  assert.equal(
    rows.filter(({ matched }) => matched).map(({ path, start }) => [path, start]),
    [['visit', '2019-01-01']],
  );
  assert.is(await on.timeline(everyone, 'visit1'), undefined);

  const hints = await on.hints(
    'sex = "f" and visit { site = "North" } and visit.procedure.code = "a"',
  );
  assert.equal(
    hints.map(({ field, nearest }) => [field, nearest]),
    [
      ['sex', 'F'],
      ['visit.site', 'north'],
    ],
  );
}
