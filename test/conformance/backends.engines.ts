import { testBackend } from 'harvestql/testing';
import { test } from 'uvu';
import { onEngine } from '../support/backends.js';
import { builtIns } from '../support/compilers.js';
import { engines } from '../support/engines.js';

for (const { name, url } of engines) {
  test(`${name} passes the suite for backends`, () =>
    testBackend(onEngine(url), { plugins: builtIns() }));
}

test.run();
