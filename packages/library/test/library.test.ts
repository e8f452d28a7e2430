import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openLibrary, readHierarchy } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith } from '../../../test/support/command.js';
import { compilerWith, errorOf } from '../../../test/support/compilers.js';

const compilerOf = (folder) => compilerWith({ extra: [openLibrary(folder)] });

function read(file, content) {
  const result: any = compilerOf(folderWith({ [file]: content })).parse('code in $a', {
    inline: true,
  });
  const [problem] = result.diagnostics;
  return { codes: result.query?.term.params[0].value, problem };
}

const valueSet = (expansion) => JSON.stringify({ resourceType: 'ValueSet', expansion }, null, 1);
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

test('lists are read as people save them, with codes as they are written', () => {
  for (const [file, content] of [
    ['a.csv', 'code,name\n007,"One, two"\n 250.10 ,Three\n'],
    ['a.csv', '\uFEFFName;Concept ID\r\nÜbel;007\r\n;\r\n"a\r\nb";250.10'],
    ['a.csv', Buffer.from('Exported list\n\nlabel,CODE\nÜbel,="007"\nx,250.10\n', 'latin1')],
    ['a.csv', 'sep=|\nname|code\na,b|007\nc|250.10\n'],
    ['a.csv', 'ICD10\n007\n250.10\n'],
    ['a.csv', 'Whatever heading\n007\n250.10\n'],
    ['a.CSV', '007,\n250.10,\n'],
    ['a.tsv', utf16('concept_id\tname\n007\tx\n250.10\ty\n')],
    ['a.txt', utf16('code\tname\n007\tx\n250.10\ty\n')],
    ['a.txt', ' 007\r\n\r\n250.10\t\r\n'],
    ['a', '007\n250.10'],
    ['a.json', '[" 007", 250.10,]'],
    [
      'a.json',
      valueSet({
        total: 3,
        contains: [
          { display: 'Group', contains: [{ code: '007' }] },
          { code: 'G', abstract: true },
          { code: '250.10' },
        ],
      }),
    ],
  ]) {
    assert.equal(
      read(file, content),
      { codes: ['007', '250.10'], problem: undefined },
      String(content),
    );
  }
  assert.equal(read('a.json', '[1, 9007199254740993]').codes, [1, '9007199254740993']);
  assert.equal(read('a.txt', '1E5\n#1\n4548-4').codes, ['1E5', '#1', '4548-4']);
});

test('a guess at the header never drops a code, and is told', () => {
  const { codes, problem } = read('a.csv', 'metformin\ninsulin\n');
  assert.equal(
    [codes, problem.code, problem.severity],
    [['metformin', 'insulin'], 'ambiguous-list', 'warning'],
  );
  assert.equal(read('a.csv', 'drug\ninsulin\n'), { codes: ['insulin'], problem: undefined });
});

test('a list that cannot be trusted is an error with its line', () => {
  for (const [file, content, line, reason] of [
    ['a.csv', 'code\n44054006\n1.0821E+15\n', 3, 'rounded a long code'],
    ['a.csv', 'name;code\n"a\nb";1\nc;1,0821E+15\n', 4, 'rounded a long code'],
    ['a.csv', '44054006\n1,0821E+15\n', 2, 'rounded a long code'],
    ['a.json', '[\n1,\n1.0821E+15]', 3, 'rounded a long code'],
    ['a.txt', '4548-4\nApr-48', 2, 'for a date'],
    ['a.txt', '#NAME?', 1, 'an error in the place'],
    ['a.csv', '', 1, 'no codes'],
    ['a.csv', 'code,name\n', 1, 'no codes'],
    ['a.txt', '\n \n', 1, 'no codes'],
    ['a.json', '[]', 1, 'no codes'],
    ['a.csv', 'icd,name\nE11,x\n', 1, 'several columns'],
    ['a.csv', 'name,code\nOne, two,E11\n', 2, 'more cells'],
    ['a.csv', 'code,name\nE11,"x\nE12,y\n', 2, 'quote'],
    ['a.csv', 'concept_id,isExcluded\n1,false\n2,TRUE\n', 3, 'excluded'],
    ['a.csv', Buffer.from('code\nÜ1\n', 'latin1'), 2, 'not UTF-8'],
    ['a.json', '["a",\nnull]', 2, 'text or a number'],
    ['a.json', '["a"\n"b"]', 2, 'not valid JSON'],
    ['a.json', valueSet(undefined), 1, 'no expansion'],
    ['a.json', valueSet({ total: 900, contains: [{ code: 'a' }] }), 1, 'one page'],
  ]) {
    const { codes, problem } = read(file, content);
    assert.equal(
      [codes, problem.code, problem.line],
      [undefined, 'invalid-definition', line],
      String(content),
    );
    assert.match(problem.message, reason as string);
    assert.ok(problem.file.endsWith(file));
  }
});

test('cohorts are text or JSON, and a broken file stops only those who use it', () => {
  const term = { type: 'concept', concept: '', params: [{ id: 'b', operator: 'eq', value: 2 }] };
  const compiler = compilerOf(
    folderWith({
      'one.hql': 'a = 1 and $two',
      'two.json': JSON.stringify({ type: 'query', term }),
      'twice.csv': 'code\n1',
      'twice.hql': 'a = 1',
      'README.md': '# Notes',
    }),
  );
  assert.equal(compiler.compile('$one'), compilerWith().compile('a = 1 and b = 2'));
  assert.match(errorOf(compiler, '$twice').message, 'has the same name');
  assert.equal(
    compiler.definitions().map(({ name, kind }) => `${name} ${kind}`),
    ['one cohort', 'twice unreadable', 'two cohort'],
  );
});

test('a name never reaches outside the library', () => {
  const root = folderWith({ 'secret.hql': 'a = 1', 'library/inner/deep.hql': 'a = 1' });
  symlinkSync(join(root, 'secret.hql'), join(root, 'library/linked.hql'));
  const compiler = compilerOf(join(root, 'library'));
  for (const name of ['../secret', join(root, 'secret'), 'inner/deep', '..', '__proto__']) {
    assert.is(
      errorOf(compiler, { type: 'query', term: { type: 'cohort', name } }).code,
      'unknown-definition',
    );
  }
  assert.match(errorOf(compiler, '$linked').message, 'outside the library');
  assert.throws(() => openLibrary(join(root, 'missing')), /there is no such folder/);
});

test('a running compiler sees files change', () => {
  const folder = folderWith({ 'a.txt': 'x' });
  const compiler = compilerOf(folder);
  const sizes = () => compiler.definitions().map(({ size }) => size);
  assert.equal(sizes(), [1]);
  writeFileSync(join(folder, 'a.txt'), 'x\ny');
  assert.equal(sizes(), [2]);
  rmSync(join(folder, 'a.txt'));
  assert.not.ok(compiler.compile('code in $a').ok);
});

test('a hierarchy is read by the names of its columns', () => {
  const pairsOf = (content) => readHierarchy(join(folderWith({ 'h.csv': content }), 'h.csv'));
  const omop = 'ancestor_concept_id\tdescendant_concept_id\tmin_levels_of_separation\n1\t02\t1\n';
  for (const content of [
    omop,
    gzipSync(omop),
    'Child;Parent\r\n02;1',
    'code,name,parent_code\n02,x,1',
  ]) {
    assert.equal(pairsOf(content), [['1', '02']]);
  }
  assert.throws(() => pairsOf('a,b\n1,2'), /which column has the parents/);
  assert.throws(() => pairsOf('parent,child\n1,2\n1,1.0821E+15'), /line 3.*spreadsheet/);
});

test.run();
