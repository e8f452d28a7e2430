import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { conformance } from '@harvestql/testing';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql, ROOT } from '../../../test/support/command.js';
import { times } from '../../../test/support/compilers.js';
import { project } from '../../../test/support/project.js';
import { within } from './within.js';

async function typesOf(
  mapping,
  plugin = `{ name: 'within', operators: [{ ...${JSON.stringify(within)}, lower() {} }] }`,
) {
  const cwd = folderWith({
    'm.json': JSON.stringify(mapping),
    'p.mjs': `export default ${plugin};`,
  });
  const { stdout, stderr } = await harvestql(
    ['types', '--mapping', 'm.json', '--plugin', 'p.mjs'],
    { cwd },
  );
  assert.is(stderr, '');
  return stdout;
}

const TYPES = ['keyword', 'long', 'date', 'text', 'boolean'];
const some = (count) => Object.fromEntries(times(count, (n) => [`f${n}`, { type: TYPES[n % 5] }]));
const groups = times(20, (n) => [
  `g${n}`,
  { type: 'nested', properties: { ...some(30), inner: { properties: some(10) } } },
]);
const odd = {
  'a "b`${c}': { type: 'flattened' },
  name: { type: 'text', fields: { raw: { type: 'keyword' } } },
  blob: { type: 'binary' },
};
const start = `import { queryBuilder } from 'harvestql'; import type { Mapping } from './wide.js';
const all = queryBuilder<Mapping>();\n`;
const own = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

const clinic = await harvestql(['types', '--records', 'visits.csv', '--id-field', 'id'], {
  cwd: folderWith({
    'visits.csv': 'id,code,city,zip\na,44054006,New York,01234\nb,15777000,Oslo,98765\n',
  }),
});
const startClinic = start.replace('wide', 'clinic');

const files = {
  'clinic.ts': clinic.stdout,
  'use-clinic.ts': `${startClinic}
    all.where('code', 'prefix', '44').where('code', '>', 1).where('code', 'in', [1, '44054006']);
    all.where('city.words', 'match', 'york').where(['city', 'code.as_written'], '=', 'a');
    all.where((is) => is('city', '=', is.ref('record.city.words')));
    // @ts-expect-error
    all.where('code', '=', 'high');
    // @ts-expect-error
    all.where('city.word', 'match', 'york');
    // @ts-expect-error
    all.where('city.words', '=', true);`,
  'complete-clinic.ts': `${startClinic} all.where((is) => is('', '=', is.ref('')));`,
  'mapping.ts': await typesOf(conformance.cohorts.mapping),
  'wide.ts': await typesOf({ properties: { ...some(200), ...Object.fromEntries(groups), ...odd } }),
  'queries.ts': own('queries.ts'),
  'mistakes.ts': own('mistakes.ts'),
  'use-wide.ts': `${start}
    all.where('f199', '=', true).where('name', '=', 'a').where('name', 'match', 'a').where('name.raw', '=', 'a');
    all.where('a "b\`\${c}.any.key', '=', 'x');
    all.where(({ rows }) => rows('g19').first('f2').as('a').having(({ rows }) => rows('g3').as('b').having(
      ({ rows, ref }) => rows('g7').where('inner.f7', 'range', [ref('a.f2'), ref('b.inner.f2')]))));
    // @ts-expect-error
    all.where('f200', '=', 'a');
    // @ts-expect-error
    all.where('g19.inner.f1', '=', 'a');
    // @ts-expect-error
    all.where('blob', 'defined');`,
  'complete.ts': `${start} all.where(({ rows }) => rows('g1').where('inner.f1', '`,
};

const folder = project(files);
const { paths } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions;
const settings = { strict: true, skipLibCheck: true, module: 'nodenext', types: ['node'], paths };
const { options } = ts.parseJsonConfigFileContent({ compilerOptions: settings }, ts.sys, ROOT);
const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCurrentDirectory: () => folder,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => Object.keys(files).map((name) => join(folder, name)),
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ''),
});

for (const [title, ...names] of [
  ['the whole language type-checks', 'mapping.ts', 'queries.ts'],
  ['a misspelt field, a wrong value or a name out of scope fails', 'mistakes.ts'],
  ['a code of digits takes a prefix, and a sub-field may be named', 'clinic.ts', 'use-clinic.ts'],
  ['so it is on a mapping of 1,000 fields, and with odd names', 'wide.ts', 'use-wide.ts'],
]) {
  test(title, () => {
    const errors = names
      .map((name) => join(folder, name))
      .flatMap((path) => [
        ...editor.getSyntacticDiagnostics(path),
        ...editor.getSemanticDiagnostics(path),
      ]);
    const host = {
      getCurrentDirectory: () => folder,
      getCanonicalFileName: String,
      getNewLine: () => '\n',
    };
    assert.ok(errors.length === 0, ts.formatDiagnostics(errors, host));
  });
}

function completions(file, after) {
  const position = files[file].indexOf(after) + after.length;
  return editor
    .getCompletionsAtPosition(join(folder, file), position, {})!
    .entries.map(({ name }) => name);
}

test("an editor completes fields, rows, and the operators that suit, a plugin's too", () => {
  const after = (part) => completions('complete.ts', part);
  assert.equal(after("rows('").sort(), groups.map(([name]) => name).sort());
  assert.ok(after(".where('").includes('inner.f9') && !after(".where('").includes('f199'));
  const operators = after("'inner.f1', '");
  assert.ok(
    ['>', 'not in', 'within'].every((name) => operators.includes(name)),
    String(operators),
  );
  assert.not.ok(operators.includes('match'));
});

test('it offers no sub-field that its parent stands in for', () => {
  const columns = ['city', 'code', 'id', 'zip'];
  assert.equal(completions('complete-clinic.ts', "is('").sort(), columns);
  assert.equal(
    completions('complete-clinic.ts', "ref('").sort(),
    columns.map((name) => `record.${name}`),
  );
});

test('a field that a plugin hides is not printed', async () => {
  const hider = `{ name: 'hider', services: { fieldResolver: (base) => ({
    ...base, resolve: (concept, id) => (concept === 'dob' || id === 'dob' ? undefined : base.resolve(concept, id)) }) } }`;
  const printed = await typesOf(conformance.cohorts.mapping, hider);
  assert.equal([/sex:/.test(printed), /dob/.test(printed)], [true, false]);
});

test.run();
