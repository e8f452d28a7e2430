import { testOperator } from '@harvestql/testing';
import { test } from 'uvu';
import cohortOperators from '../src/index.js';
import { cases } from './cases.js';

test('in memory', () => testOperator(cohortOperators(), cases));
test('with a fixed offset', () =>
  testOperator(cohortOperators(), { ...cases, timeZone: '+01:00' }));

test.run();
