import { test } from 'node:test';
import { testOperator } from '@harvestql/testing';
import { within } from '../src/within.js';

test('within', () =>
  testOperator(within, {
    // Set TEST_ENGINE to the URL of a cluster to run the same cases there.
    engine: process.env.TEST_ENGINE,
    mapping: { weight: { type: 'double' }, sex: { type: 'keyword' } },
    records: { light: { weight: 50 }, edge: { weight: 68 }, close: { weight: 71 }, unknown: {} },
    valid: [
      { param: { id: 'weight', value: { of: 70, by: 2 } }, ids: ['edge', 'close'] },
      {
        param: { id: 'weight', operator: '-within', value: { of: 70, by: 2 } },
        ids: ['light', 'unknown'],
      },
    ],
    invalid: [
      { param: { id: 'weight', value: { of: 70 } }, code: 'missing-key' },
      { param: { id: 'sex', value: { of: 70, by: 2 } }, code: 'wrong-field-type' },
    ],
  }));
