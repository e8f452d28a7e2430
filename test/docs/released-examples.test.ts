import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { project, runShell } from '../support/project.js';
import { RELEASES } from './releases.js';
import { checkBlock } from './run-block.js';

/** The programs share this process, as loading the library for each would take a minute. */
async function printedBy(program) {
  const { log } = console;
  let printed = '';
  console.log = (...values) => (printed += `${format(...values)}\n`);
  try {
    await import(pathToFileURL(program).href);
  } finally {
    console.log = log;
  }
  return printed;
}

for (const { name, folder, paths, read } of RELEASES) {
  for (const printed of paths.filter((path) => path.endsWith('.txt'))) {
    const script = printed.replace(/txt$/, 'sh');
    const program = printed.replace(/txt$/, 'ts');
    if (paths.includes(script)) {
      test(`${name}/${script}`, async () => {
        const cwd = project();
        cpSync(join(folder, 'commands'), cwd, { recursive: true });
        checkBlock({ place: script, output: read(printed) }, await runShell(cwd, read(script)));
      });
    } else {
      test(`${name}/${program}`, async () => {
        assert.fixture(await printedBy(join(folder, program)), read(printed));
      });
    }
  }
}

test.run();
