import * as assert from 'uvu/assert';
import { collect, rejection } from '../../../test/support/compilers.js';
import { cases } from './lists.js';

/** The reports of queries with stored lists. The figures are model-labelled. */
export async function checkReports(on, at) {
  for (const [query, ids] of cases(at)) {
    const { total, steps } = await on.funnel(query);
    assert.equal([total, steps.at(-1).remaining], [4, ids.length], query);
    assert.is((await on.breakdown(query, { by: ['age'] })).total, ids.length, query);
    const members = await collect(on.members(query, { sort: ['id'] }));
    assert.is(members.map(({ id }: any) => id).join(''), ids, query);
  }

  const codes = at('a', 'codes');
  const query = `_id set ${at('a', 'ids')} and visit as v {} having v.site one ${codes}`;
  const { steps } = await on.funnel(query);
  assert.equal(
    steps.map(({ alone, remaining, without }) => [alone, remaining, without]),
    [
      [2, 2, 2],
      [2, 1, 2],
      [2, 1, 1],
    ],
  );
  const { groups } = await on.breakdown(`code one ${codes}`, { by: ['code'] });
  assert.equal(
    groups.map(({ key, count }) => `${key}${count}`),
    ['A1', 'B1', 'Z1'],
  );
  const rows = on.export(`visit as v { site one ${codes} }`, {
    per: 'v',
    fields: ['v.start'],
    sort: ['id'],
  });
  assert.equal((await collect(rows)).join('').trim().split(/\r?\n/), [
    'id,v.start',
    '1,2020-01-01',
    '2,2021-01-01',
  ]);
  const timeline = await on.timeline(`visit { site one ${codes} }`, '2');
  assert.equal(
    timeline.rows.map(({ matched }) => matched),
    [false, true],
  );

  // What a list holds is not repeated in a hint.
  const hints = await on.hints(`code one ${at('a', 'long')} and name = "ann"`);
  assert.equal(
    hints.map(({ value, nearest }) => [value, nearest]),
    [['ann', 'Ann']],
  );

  const missing = `code one ${at('nobody', 'codes')}`;
  for (const ask of [
    () => on.funnel(missing),
    () => on.breakdown(missing, { by: ['age'] }),
    () => collect(on.export(missing)),
    () => on.hints(missing),
  ]) {
    assert.is((await rejection(ask())).diagnostics[0].code, 'missing-list');
  }
}
