import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql } from '../../../test/support/command.js';

test('-e gives what the same text gives from standard input', async () => {
  for (const command of ['compile', 'validate', 'explain', 'format']) {
    const [inline, piped] = await Promise.all([
      harvestql([command, '-e', 'name = "Zoë"']),
      harvestql([command], { input: 'name = "Zoë"' }),
    ]);
    assert.equal(inline, { ...piped, code: 0 }, command);
  }
});

test('-e leaves standard input to the records', async () => {
  const input = '{"age": 1}\n{"age": 2}\n';
  const { stdout } = await harvestql(['count', '-e', 'age > 1', '--records', '-'], { input });
  assert.is(stdout, '1\n');
});

test('an error in it has its place', async () => {
  const { code, stderr } = await harvestql(['validate', '-e', 'sex = F']);
  assert.is(code, 1);
  assert.match(stderr, '<inline>:1:7');
  assert.is((await harvestql(['validate', '-e', ''], { input: 'a = 1' })).code, 1);
});

test('a second query is refused, and one in the place of a file gets a hint', async () => {
  const cases: [string[], string][] = [
    [['query.json', '-e', 'a = 1'], 'not both'],
    [['-e', 'a = 1', '-e', 'b = 1'], 'Give -e once'],
    [['sex = "F"'], `write: -e 'sex = "F"'`],
    [["sex = 'F'"], `write: -e 'sex = '\\''F'\\'''`],
    [['my query.json'], 'my query.json: there is no such file.'],
  ];
  for (const [args, message] of cases) {
    const { code, stderr } = await harvestql(['compile', ...args]);
    assert.is(code, 2, stderr);
    assert.match(stderr, message);
  }
});

test.run();
