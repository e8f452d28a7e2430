import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, ROOT, run } from '../support/command.js';

const START = 'test.run();';
const PASSING = "test('a', () => {});";

async function outcomeOf(body) {
  const cwd = folderWith({
    'package.json': '{"type":"module"}',
    ...(body && { 'a.test.ts': `import { test } from 'uvu';\n${body}` }),
  });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const { code, stdout } = await run(
    process.execPath,
    ['--import', 'tsx', join(ROOT, 'scripts/run-tests.ts')],
    { cwd },
  );
  return [code, stdout.trim().split('\n').at(-1)];
}

test('the runner counts, and fails where uvu alone would pass', async () => {
  assert.equal(await outcomeOf(PASSING + START), [0, '1 passed, 0 failed']);
  const faults = [
    `test.before(() => { throw new Error('x'); }); ${PASSING} ${START}`,
    `test.after(() => { throw new Error('x'); }); ${PASSING} ${START}`,
    `test('a', () => { throw 'text'; }); ${START}`,
    `test('a', () => new Promise(() => {})); ${START}`,
    `test.skip('b', () => {}); ${PASSING} ${START}`,
    PASSING,
    '',
  ];
  for (const body of faults) {
    const [code, line] = await outcomeOf(body);
    assert.is(code, 1, body);
    assert.match(line, /^\d passed, 1 failed$/, body);
  }
});

test.run();
