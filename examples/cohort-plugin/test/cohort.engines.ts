import { testOperator } from '@harvestql/testing';
import { test } from 'uvu';
import { engines } from '../../../test/support/engines.js';
import cohortOperators from '../src/index.js';
import { cases } from './cases.js';

for (const { name, url } of engines) {
  test(name, () => testOperator(cohortOperators(), { ...cases, engine: url }));
}

test.run();
