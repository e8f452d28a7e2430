import { testOperator } from '@harvestql/testing';
import { test } from 'uvu';
import { engines } from '../../../test/support/engines.js';
import { cases, plugin } from './cases.js';

for (const { name, url } of engines) {
  test(`under, on ${name}`, () => testOperator(plugin, { ...cases, engine: url }));
}

test.run();
