import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql } from '../../../test/support/command.js';
import { times } from '../../../test/support/compilers.js';

const input = 'dose as a {} having dose { value > a.value }';

test('the config key maxWork holds on files, in counts and reports', async () => {
  const cwd = folderWith({
    'a.ndjson': JSON.stringify({ id: 1, dose: times(40, (value) => ({ value })) }),
    'low.json': '{"maxWork":5}',
    'high.json': '{"maxWork":100000}',
  });
  const run = (words, config) =>
    harvestql([...words, '--records', 'a.ndjson', '--config', config], { input, cwd });
  assert.is((await run(['count'], 'high.json')).stdout, '1\n');
  for (const words of [['count'], ['funnel'], ['export', '--per', 'a']]) {
    const { code, stderr } = await run(words, 'low.json');
    assert.not.equal(code, 0);
    assert.match(stderr, 'more than 5 steps');
  }
});

test.run();
