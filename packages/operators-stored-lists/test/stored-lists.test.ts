import { Ajv } from 'ajv';
import { basicOperators, createCompiler, es2, es7, esql, memory, rangeOperators } from 'harvestql';
import { schemaFromMapping, storedLists, textSyntax, toText } from 'harvestql';
import { createRecordsEvaluator, openRecords } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql } from '../../../test/support/command.js';
import { cases, faults, lists, mapping, records } from './lists.js';
import { checkReports } from './reports.js';

const at = (id, path, index = 'lists') => JSON.stringify({ index, id, path });
const compilerOf = (target, options: any = { indices: ['lists'] }, more = []): any =>
  createCompiler({
    plugins: [basicOperators(), rangeOperators(), textSyntax(), storedLists(options), ...more],
    schema: schemaFromMapping(mapping),
    target,
  });
const errorOf = ({ diagnostics }) => diagnostics.find(({ severity }) => severity === 'error')?.code;
const query = `code one ${at('a', 'codes')}`;

test('in memory, the set-up supplies the documents', () => {
  const compiler = compilerOf(memory(), { documents: { lists } });
  for (const [text, ids] of cases(at)) {
    const { output } = compiler.compile(text);
    const selected = records.filter(({ _id, _source }) => output(_source, _id));
    assert.is(selected.map(({ _id }) => _id).join(''), ids, text);
  }
  for (const [text, code] of [
    ...faults(at),
    [`code one ${at('constructor', 'name')}`, 'missing-list'],
  ]) {
    assert.is(errorOf(compiler.compile(text)), code, text);
  }
  assert.is(errorOf(compilerOf(memory()).compile(query)), 'unsupported-by-target');
});

test('only the set-up names an index, and only by its exact name', () => {
  const others = ['list*', '*', 'lists,patients', 'far:lists', '..', '_all', '<lists>', 'lists/..'];
  for (const index of [...others, 'patients', 'Lists', 'lists ', 'constructor']) {
    const result = compilerOf(es7()).compile(`code one ${at('a', 'codes', index)}`);
    assert.is(errorOf(result), 'list-not-allowed', index);
  }
  for (const index of others) assert.throws(() => storedLists({ indices: [index] }), /exact name/);
});

test('a lookup is written with a warning, or refused where it would not be exact', () => {
  const { output, diagnostics } = compilerOf(es2()).compile(query);
  assert.equal(output.query.constant_score.filter, {
    terms: { code: { index: 'lists', type: '_all', id: 'a', path: 'codes' } },
  });
  assert.is(diagnostics[0].code, 'unchecked-list');
  for (const text of [`dob one ${at('a', 'years')}`, `${query} with { case_insensitive: true }`]) {
    assert.is(errorOf(compilerOf(es7()).compile(text)), 'unsupported-by-target', text);
  }
  assert.is(errorOf(compilerOf(esql({ index: 'a' })).compile(query)), 'unsupported-by-target');
});

test('an older hook refuses a stored list, and still takes a written one', () => {
  const old = { name: 'old', setup: (hooks) => hooks.validate.tap('old', () => {}) };
  const compiler = compilerOf(es7(), undefined, [old]);
  assert.is(errorOf(compiler.compile(query)), 'unsupported-by-plugin');
  assert.ok(compiler.compile('code in ["A"]').ok);
});

test('it is explained, formatted both ways, and in the JSON Schema', () => {
  const compiler = compilerOf(es7());
  const both = `${query} and _id -set ${at('a', 'ids')}`;
  const { text } = compiler.explain(both);
  assert.match(text, 'code is in the list at "codes" of the document "a" in "lists"');
  assert.match(text, `the record's id is not in the list at "ids"`);
  const json = compiler.parse(both).query;
  assert.equal(compiler.parse(toText(json)).query, json);
  const fits = new Ajv({ strict: false }).compile(compiler.jsonSchema());
  assert.ok(fits(json));
  assert.not.ok(fits(JSON.parse(JSON.stringify(json).replace('"path"', '"paths"'))));
});

test('the command takes the indices from a flag or the config', async () => {
  const cwd = folderWith({
    'lists.json': JSON.stringify(lists),
    'a.ndjson': records.map((record) => JSON.stringify(record)).join('\n'),
    'own.json': '{ "listIndices": ["lists=lists.json"] }',
  });
  const ids = (...flags) =>
    harvestql(['ids', '-e', query, '--records', 'a.ndjson', ...flags], { cwd });
  const results = await Promise.all([
    ids('--list-index', 'lists=lists.json'),
    ids('--config', 'own.json'),
    ids(),
  ]);
  assert.equal(
    results.map(({ stdout }) => stdout),
    ['1\n2\n', '1\n2\n', ''],
  );
  assert.match(results[2].stderr, '--list-index');
});

test('every report on files takes one', () => {
  const text = records.map(({ _id, _source }) => JSON.stringify({ _id, ..._source })).join('\n');
  const evaluator = createRecordsEvaluator({
    records: openRecords([{ name: 'a.ndjson', open: () => [Buffer.from(text)] }], { mapping }),
    plugins: [
      basicOperators(),
      rangeOperators(),
      textSyntax(),
      storedLists({ documents: { lists } }),
    ],
  });
  return checkReports(evaluator, at);
});

test.run();
