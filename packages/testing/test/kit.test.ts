import {
  builtInServices,
  defineOperator,
  defineService,
  defineTarget,
  provide,
  range,
} from '@harvestql/core';
import { testOperator, testTarget } from '@harvestql/testing';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtIns, rejection } from '../../../test/support/compilers.js';

const above = defineOperator({
  name: 'above',
  summary: 'Is above.',
  value: { type: 'number' },
  lower({ field, value }) {
    if (value === 13) throw new Error('unlucky');
    return range(field, { gt: value });
  },
});
const param = (value) => ({ id: 'n', value });

test('it names every failing case', async () => {
  const { message, cause } = await rejection(
    testOperator(above, {
      records: { one: { n: 1 }, two: { n: 2 } },
      valid: [
        { name: 'right', param: param(1), ids: ['two'] },
        {
          name: 'own records',
          param: param(1),
          records: [{ _id: 'x', _source: { n: 5 } }],
          ids: ['x'],
        },
        { name: 'wrong ids', param: param(0), ids: ['two'] },
        { name: 'no warning', param: param(1), ids: ['two'], warnings: ['odd'] },
        { name: 'crash', param: param(13), ids: [] },
      ],
      invalid: [
        { name: 'refused', param: param('a'), code: 'invalid-value', message: /a number/ },
        { name: 'accepted', param: param(1) },
        { name: 'other code', param: param('a'), code: 'odd' },
        { name: 'crash is no refusal', param: param(13) },
      ],
    }),
  );
  const names = [...message.matchAll(/^- (.+?):/gm)].map(([, name]) => name);
  assert.equal(names, [
    'wrong ids',
    'no warning',
    'crash',
    'accepted',
    'other code',
    'crash is no refusal',
  ]);
  assert.match(message, 'expected the ids ["two"], but got ["one","two"]');
  assert.is(cause.message, 'unlucky');
});

test('it does not pass on no case at all', async () => {
  assert.match((await rejection(testOperator(above, {}))).message, 'no case');
});

test('a target that selects the wrong records fails the suite', async () => {
  const target = defineTarget({ name: 'nothing', emit: () => [] as string[] });
  const tests = { plugins: builtIns(), select: (ids) => ids, refuses: ['phrase'] };
  const { message } = await rejection(testTarget(target, tests));
  assert.match(message, 'eq string (mapped): expected the ids');
  assert.match(message, 'phrase (mapped): expected a refusal');
  assert.not.match(message, 'empty set matches nothing');
});

test('an operator is given services, also in the place of those of its plugin', async () => {
  const threshold = defineService<number>('threshold');
  const high = defineOperator({
    name: 'high',
    summary: 'Is above the threshold.',
    needs: [threshold],
    lower: ({ field, service }) => range(field, { gt: service(threshold) }),
  });
  const records = { one: { n: 1 }, two: { n: 2 }, three: { n: 3 } };
  const selecting = (...ids) => ({ records, valid: [{ param: { id: 'n' }, ids }] });
  const services = [provide(threshold, [], () => 2)];
  const site = { name: 'site', provides: [provide(threshold, [], () => 1)] };
  await testOperator(high, { ...selecting('three'), services });
  await testOperator({ ...site, operators: [high] }, { ...selecting('three'), services });
  await testOperator(high, { ...selecting('two', 'three'), plugins: [site] });
  await testOperator(high, {
    ...selecting('three'),
    clock: { now: () => new Date(2) },
    services: [provide(threshold, [builtInServices.clock], (clock) => clock.now().getTime())],
  });
  assert.match((await rejection(testOperator(high, selecting()))).message, 'no plugin provides');
});

test.run();
