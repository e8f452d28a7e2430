import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generatedFiles } from '../../scripts/generate/generated-files.js';

test('the operator reference and the API snapshots are current: see "npm run generate"', async () => {
  for (const [path, text] of await generatedFiles())
    assert.fixture(readFileSync(path, 'utf8'), text, path);
});

test.run();
