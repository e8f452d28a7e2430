// The fixtures are the examples of the first release, and what each printed then. Never edit them.
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from '../support/command.js';
import { runProgram } from '../support/project.js';

const FOLDER = 'test/fixtures/released';

for (const printed of readdirSync(FOLDER).filter((name) => name.endsWith('.txt'))) {
  test(printed, async () => {
    const result = await runProgram(ROOT, `${FOLDER}/${printed.replace(/txt$/, 'ts')}`);
    const stdout = readFileSync(`${FOLDER}/${printed}`, 'utf8');
    assert.equal(result, { code: 0, stdout, stderr: '' });
  });
}

test.run();
