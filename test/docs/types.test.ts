import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from '../support/command.js';
import { project } from '../support/project.js';
import { BLOCKS } from './blocks.js';

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [path, read(join(folder, path))]);
const under = (folder, files) => files.map(([path, text]) => [`${folder}/${path}`, text]);

const client = read('packages/target-es7/test/client-types.ts');
const groups = {
  'the TypeScript in the docs': BLOCKS.filter(({ language }) => language === 'ts').flatMap(
    ({ place, code, file, files, role }) =>
      under(place.replace(/[/:]/g, '-'), [
        ...(role === 'tutorial' ? under('src', filesIn('packages/cli/template/src')) : []),
        ...Object.entries(files),
        [file ?? 'example.ts', code],
      ]),
  ),
  'an es7 body in the calls of clients 8 and 9': [
    ['client-8.ts', client],
    ['client-9.ts', client.replace('@elastic/elasticsearch', 'elasticsearch-9')],
  ],
  'the examples of the first release': under('released', filesIn('test/fixtures/released')),
};

const files = Object.fromEntries(Object.values(groups).flat());
const folder = project(files);
const { paths } = JSON.parse(read('tsconfig.json')).compilerOptions;
const settings = { strict: true, skipLibCheck: true, module: 'nodenext', types: ['node'], paths };
const { options } = ts.parseJsonConfigFileContent({ compilerOptions: settings }, ts.sys, ROOT);
const isTypeScript = (path) => path.endsWith('.ts');
const program = ts.createProgram(
  Object.keys(files).flatMap((path) => (isTypeScript(path) ? join(folder, path) : [])),
  options,
);
const host = {
  getCurrentDirectory: () => folder,
  getCanonicalFileName: String,
  getNewLine: () => '\n',
};

for (const [name, group] of Object.entries(groups)) {
  test(`${name}: no type errors`, () => {
    const errors = [...new Set<string>(group.map(([path]) => path))]
      .filter(isTypeScript)
      .map((path) => program.getSourceFile(join(folder, path)))
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]);
    assert.ok(errors.length === 0, ts.formatDiagnostics(errors, host));
  });
}

test.run();
