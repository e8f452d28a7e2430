import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { COMMAND, folderWith, harvestql, run } from '../../../test/support/command.js';

const RECORDS = ['--records', 'examples/records.ndjson'];
const ask = (command, query, ...flags) => harvestql([command, '-e', query, ...RECORDS, ...flags]);
const jsonOf = async (...args) => JSON.parse((await ask(...args, '--json')).stdout);

test('funnel and breakdown print JSON', async () => {
  assert.equal(await jsonOf('funnel', 'sex = "F" and weight > 60'), {
    ok: true,
    total: 7,
    steps: [
      { text: 'sex = "F"', alone: 4, remaining: 4, without: 5 },
      { text: 'weight > 60', alone: 5, remaining: 2, without: 4 },
    ],
    diagnostics: [],
  });
  const { total, groups, rest } = await jsonOf('breakdown', 'dob > 1900', '--by=sex', '--limit=1');
  assert.equal([total, groups, rest], [7, [{ key: ['F'], count: 4 }], { groups: 2, count: 3 }]);
});

test('a terminal shows bars', async () => {
  const terminal = 'data:text/javascript,process.stdout.isTTY=true;process.stdout.columns=60';
  const args = ['--import', terminal, COMMAND, 'funnel', '-e', 'sex = "M"', ...RECORDS];
  const [, all, men] = (await run(process.execPath, args)).stdout.split('\n');
  assert.equal([all.match(/█+/)[0].length, men.match(/█+.?/)[0]], [19, '█████▍']);
});

test('every empty result names the value that occurs in no record', async () => {
  const commands = [['ids'], ['funnel'], ['breakdown', '--by=sex'], ['export']];
  for (const [command, ...flags] of commands) {
    const { code, stderr } = await ask(command, 'sex = "female"', ...flags);
    assert.is(code, 0);
    assert.match(stderr, /No record has the value "female" in "sex".*nearest that occurs is "F"/s);
  }
  const { count, diagnostics } = await jsonOf('count', 'sex = "female"');
  assert.equal([count, diagnostics[0].code, diagnostics[0].nearest], [0, 'value-not-found', 'F']);
});

test('export --json is one value', async () => {
  const { members, ok } = await jsonOf('export', 'sex = "M"', '--fields=weight', '--sort=-weight');
  assert.ok(ok);
  assert.equal(members, [
    { id: '6', weight: 90 },
    { id: '3', weight: 71 },
  ]);
});

test('--output appears only when the result is whole', async () => {
  const good = '{"id":"a","n":1}\n'.repeat(20_000);
  const mapping = '{"properties":{"id":{"type":"keyword"},"n":{"type":"long"}}}';
  const files = { 'bad.ndjson': `${good}{"id":"b","n":"x"}`, 'm.json': mapping, 'out.csv': 'old' };
  const cwd = folderWith(files);
  const flags = ['--records=bad.ndjson', '--mapping=m.json', '--fields=n', '--output=out.csv'];
  const output = () => readFileSync(join(cwd, 'out.csv'), 'utf8');
  const failed = await harvestql(['export', '-e', 'n > 0', ...flags], { cwd });
  assert.equal([failed.code, output(), readdirSync(cwd)], [2, 'old', Object.keys(files)]);
  const passed = await harvestql(['export', '-e', 'id = "b"', ...flags], { cwd });
  assert.equal([passed.code, passed.stdout, output()], [0, '', 'id,n\nb,x\n']);
});

test('a wrong field is refused before anything is printed', async () => {
  const { code, stdout, stderr } = await ask('export', 'sex = "F"', '--fields=sex,wieght');
  assert.equal([code, stdout], [1, '']);
  assert.match(stderr, 'Did you mean "weight"?');
});

test.run();
