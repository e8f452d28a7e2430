import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { serve } from '../support/command.js';
import { engines, withIndex } from '../support/engines.js';
import { BLOCKS, outputOf } from './blocks.js';

const { url } = engines[0];
const mapping = JSON.parse(readFileSync('examples/mapping.json', 'utf8'));
const records = readFileSync('examples/records.ndjson', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test('the examples that need a cluster or the service', () =>
  withIndex(url, mapping, records, async ({ name }) => {
    const service = await serve(['--url', url, '--index', name]);
    try {
      const blocks = BLOCKS.filter(({ needs }) => needs);
      assert.ok(blocks.length > 0);
      for (const block of blocks) {
        const code = block.code
          .replace('http://localhost:9200', url)
          .replace('http://127.0.0.1:8080', service.url)
          .replace('patients', name);
        assert.is((await outputOf({ ...block, code })).trim(), block.output.trim(), block.page);
      }
    } finally {
      await service.stop();
    }
  }));

test.run();
