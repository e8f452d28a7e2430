import * as assert from 'uvu/assert';
import { rejection } from '../../../../test/support/compilers.js';
import { GROUPINGS, PLAIN, READ_GROUPINGS, RECHECKED } from '../world.js';
import { noReading, sameAsFile } from './same-as-file.js';

export function groupTests(test, world) {
  test('each group is the count of the query that its key stands for', async () => {
    const evaluator = world({ timeZone: 'America/New_York' });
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
      const { groups, total } = await evaluator.breakdown(PLAIN, { by: [by] });
      const own = groups.map(({ key: [key] }) =>
        key === null ? `not ${by.split(':')[0]} defined` : testOf(key),
      );
      for (const [at, text] of own.entries()) {
        assert.is(groups[at].count, await evaluator.count(`${PLAIN} and ${text}`), text);
      }
      assert.is(await evaluator.count(`${PLAIN} and (${own.join(' or ')})`), total, by);
    }
  });

  test('a grouping that cannot be made says why', async () => {
    const evaluator = world();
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
      const [{ code, message }] = (await rejection(evaluator.breakdown(PLAIN, { by }))).diagnostics;
      assert.is(`${code}: ${message}`, expected);
    }
  });

  test('an empty result names the values that occur in no record', async () => {
    const evaluator = world();
    const text = 'sex = "female" and visit { site in ["west", "Est"] } and weight = 70';
    const hints = await evaluator.hints(`${text} and note match "caugh"`);
    assert.equal(
      hints.map(({ field, value, nearest, column }) => [field, value, nearest, column]),
      [
        ['sex', 'female', 'F', 7],
        ['visit.site', 'Est', 'east', 45],
        ['weight', 70, 70.1, 67],
        ['note', 'caugh', undefined, 85],
      ],
    );
    assert.equal(await evaluator.hints('sex = "F" and sex = "M"'), []);
    assert.not.match(
      JSON.stringify(await evaluator.hints(text, { suggest: false })),
      /east|70\.1|"F"/,
    );
  });

  test('the groups are those of a file, and a cluster sends no record for them', async () => {
    for (const by of GROUPINGS) {
      await sameAsFile(world, (on) => on.breakdown(PLAIN, { by, ...noReading }), by);
    }
    await sameAsFile(world, (on) => on.breakdown('sex = "X"', { by: ['weight:5', 'sex'] }));
    await sameAsFile(world, (on) => on.breakdown(PLAIN, { by: ['name', 'sex'], limit: 7 }));
    for (const by of [['seen:year', 'dob:age'], ['visit.start:day'], ['dob:month']]) {
      await sameAsFile(world, (on) => on.breakdown(PLAIN, { by, ...noReading }), by, {
        timeZone: 'America/New_York',
      });
    }
  });

  test('so are the groups that take a pass', async () => {
    for (const by of READ_GROUPINGS)
      await sameAsFile(world, (on) => on.breakdown(PLAIN, { by }), by);
    for (const by of GROUPINGS.slice(-8)) {
      await sameAsFile(world, (on) => on.breakdown(RECHECKED, { by }), by);
    }
  });

  test('values, fields and hints are those of a file', async () => {
    for (const [field, options] of [
      ['name', { limit: 5, ...noReading }],
      ['name', { prefix: 'Patient 1', limit: 100, ...noReading }],
      ['tags', { prefix: 'a.' }],
      ['tags', { prefix: '😀' }],
      ['tags', { limit: 6 }],
      ['city', { prefix: 'NEW y', ignoreCase: true }],
      ['visit.site', { limit: 1, ...noReading }],
      ['doses', { prefix: '-1' }],
      ...['remark', 'short', 'serial', 'host', 'seen'].map((each) => [each, {}]),
    ]) {
      await sameAsFile(world, (on) => on.values(field, options), [field, options]);
    }
    await sameAsFile(world, (on) => on.fields());
    await sameAsFile(world, (on) => on.hints('sex = "female" and visit { site = "East" }'));
  });
}
