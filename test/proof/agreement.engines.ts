import { test } from 'uvu';
import { engines, withIndex } from '../support/engines.js';
import { checkAgreement } from './agreement.js';
import { SEED } from './random-queries.js';
import { randomRecords } from './random-records.js';
import { MAPPING } from './world.js';

const records = randomRecords(SEED);

for (const { name, url } of engines) {
  test(`on ${name}, random queries select what the naive evaluator selects`, () =>
    withIndex(url, MAPPING, records, ({ target, schema, search }) =>
      checkAgreement({ target, schema }, records, search),
    ));
}

test.run();
