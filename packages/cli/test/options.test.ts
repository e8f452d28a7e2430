import { readFileSync } from 'node:fs';
import { flagOf } from '@harvestql/core/support';
import { OPTION_ROWS } from '@harvestql/options';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql } from '../../../test/support/command.js';

test('each flag of the table is on some command, and on the page about the command', async () => {
  const helps = await Promise.all(
    ['explain', 'format', 'serve'].map(async (name) => (await harvestql([name, '--help'])).stdout),
  );
  const page = readFileSync('docs/command.md', 'utf8');
  for (const [key, option] of OPTION_ROWS.filter(([, { group }]) => group)) {
    const flag = flagOf(key, option);
    assert.match(helps.join('\n'), `  ${flag} `, flag);
    assert.match(page, new RegExp(`\`${flag}[ \`]`), flag);
  }
});

test('a switch that is not given leaves the config its say', async () => {
  const cwd = folderWith({ 'plain.json': '{"optimize":false}' });
  const compile = async (...flags) =>
    (await harvestql(['compile', '-e', 'a = 1 or a = 2', ...flags], { cwd })).stdout;
  const plain = await compile('--no-optimize');
  assert.is(await compile('--config', 'plain.json'), plain);
  assert.is.not(await compile(), plain);
});

test.run();
