import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql } from '../../../test/support/command.js';
import { engines, withIndex } from '../../../test/support/engines.js';

const mapping = { properties: { sex: { type: 'keyword' } } };
const records = [
  { _id: '1', _source: { sex: 'F' } },
  { _id: '2', _source: { sex: 'M' } },
];

for (const { name, url } of engines.slice(-1)) {
  test(`on ${name}, the flags for files get a warning`, () =>
    withIndex(url, mapping, records, async (index) => {
      const count = (...flags) =>
        harvestql(['count', '-e', 'sex = "F"', '--url', url, '--index', index.name, ...flags]);
      assert.equal(await count('--main-table', 'people', '--page-size', '9', '--timeout', '50'), {
        code: 0,
        stdout: '1\n',
        stderr: 'warning: --main-table has no effect on a cluster.\n',
      });
      assert.equal(await count('--backend', 'elasticsearch', '--records', 'absent.csv'), {
        code: 0,
        stdout: '1\n',
        stderr: 'warning: --records has no effect on a cluster.\n',
      });
    }));
}

test.run();
