import { readFileSync } from 'node:fs';
import ts from 'typescript';
import * as assert from 'uvu/assert';
import { ROOT } from '../support/command.js';

/** The files as a user's strict project would compile them, against the source of the library. */
export function programOf(files) {
  const { paths } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions;
  const settings = { strict: true, skipLibCheck: true, module: 'nodenext', types: ['node'], paths };
  const { options } = ts.parseJsonConfigFileContent({ compilerOptions: settings }, ts.sys, ROOT);
  return ts.createProgram(files, options);
}

export function assertNoTypeErrors(program, files) {
  const errors = files
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]);
  const host = {
    getCurrentDirectory: () => ROOT,
    getCanonicalFileName: String,
    getNewLine: () => '\n',
  };
  assert.ok(errors.length === 0, ts.formatDiagnostics(errors, host));
}
