import { testBackend } from 'harvestql/testing';
import { test } from 'uvu';
import { inExample, inFiles } from '../support/backends.js';
import { builtIns } from '../support/compilers.js';

test('files pass the suite for backends', () => testBackend(inFiles, { plugins: builtIns() }));
test('so does the example', () => testBackend(inExample, { plugins: builtIns() }));

test.run();
