import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { project } from '../support/project.js';
import { BLOCKS } from './blocks.js';
import { assertNoTypeErrors, programOf } from './type-check.js';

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
};

const files = Object.fromEntries(Object.values(groups).flat());
const folder = project(files);
const typeScriptAmong = (paths) =>
  [...new Set<string>(paths)]
    .filter((path) => path.endsWith('.ts'))
    .map((path) => join(folder, path));
const program = programOf(typeScriptAmong(Object.keys(files)));

for (const [name, group] of Object.entries(groups)) {
  test(`${name}: no type errors`, () => {
    assertNoTypeErrors(program, typeScriptAmong(group.map(([path]) => path)));
  });
}

test.run();
