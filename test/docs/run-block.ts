import * as assert from 'uvu/assert';
import { project, runProgram, runShell } from '../support/project.js';

export function runBlock({ language, code, files }) {
  if (language === 'sh') return runShell(project(files), code);
  const file = `example.${language}`;
  return runProgram(project({ ...files, [file]: code }), file);
}

/** A block prints what the page shows after it. If the page shows nothing, it must succeed. */
export function checkBlock({ place, output }, { code, stdout, stderr }) {
  if (output === undefined) assert.is(code, 0, `${place}\n${stderr}${stdout}`);
  else assert.fixture((stderr + stdout).trim(), output.trim(), place);
}
