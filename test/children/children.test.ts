import { basicOperators, createCompiler, defineOperator, defineTarget, erasearch } from 'harvestql';
import { es7, esql, memory, native, nodesOf, queryDslSyntax, rangeOperators } from 'harvestql';
import { createRecordsEvaluator, openRecords, schemaFromMapping } from 'harvestql';
import { textOperators, textSyntax } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tenantGuard } from '../../examples/tenant-guard.js';
import { bulk, documents, joinMapping, patients, rechecked } from './family.js';
import { typeMappings, written } from './family.js';
import { checkReports } from './reports.js';

const plugins = [basicOperators(), textOperators(), rangeOperators(), textSyntax()];
const schema = schemaFromMapping(joinMapping);
const compile = (query, options: any = {}): any =>
  createCompiler({
    schema,
    target: es7(),
    ...options,
    plugins: [...plugins, ...(options.plugins ?? [])],
  }).compile(query);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code).join(' ');
const fileOf = (text) => [{ name: 'a.ndjson', open: () => [new TextEncoder().encode(text)] }];
const cases = Object.entries({ ...written, ...rechecked });

test('in memory, children are rows of the record', () => {
  for (const [query, ids] of cases) {
    const { output } = compile(query, { target: memory() });
    const selected = Object.keys(patients).filter((id) => output(patients[id], id));
    assert.is(selected.join(''), ids, query);
  }
  const { output } = compile('sex != "F"', { target: memory() });
  const kins = ['patient', { name: 'patient' }, { name: 'visit', parent: '1' }];
  assert.equal(
    kins.map((kin) => output({ kin })),
    [true, true, false],
  );
});

const hits = documents(true).map(({ kind: _type, id: _id, parent: _parent, source: _source }) => ({
  _type,
  _id,
  _parent,
  _source,
}));
for (const [name, text, mapping] of [
  ['a bulk file with a join field', bulk(false), joinMapping],
  ['a bulk file with types', bulk(true), { mappings: typeMappings(2) }],
  ['a search reply with types', JSON.stringify({ hits: { hits } }), { mappings: typeMappings(2) }],
] as const) {
  test(`${name} gives the parents, with their children`, async () => {
    const evaluator = createRecordsEvaluator({
      records: openRecords(fileOf(text), { mapping }),
      plugins,
    });
    for (const [query, expected] of cases) {
      let ids = '';
      for await (const id of evaluator.ids(query)) ids += id;
      assert.is(ids, expected, query);
    }
    await checkReports(evaluator);
  });
}

test('a child without its parent is left out, with a notice', async () => {
  const lines = ['{"id":1,"kin":"patient"}', '{"id":2,"kin":{"name":"lab","parent":7}}'];
  const records = openRecords(fileOf(lines.join('\n')), { mapping: joinMapping });
  assert.is(await createRecordsEvaluator({ records, plugins }).count('no lab {}'), 1);
  assert.equal(
    records.notices.map(({ code }) => code),
    ['unlinked-rows'],
  );
});

test('an older target never meets children, and selects only parents', () => {
  const seen = [];
  const target = defineTarget({
    name: 'old',
    emit: (condition) => seen.push(...nodesOf(condition)),
  });
  const wrapper = { ...es7(), name: 'wrapper' };
  for (const each of [target, wrapper, esql({ index: 'a' }), erasearch()]) {
    assert.match(
      codesOf(compile('visit { site = "a" }', { target: each })),
      'unsupported-by-target',
    );
  }
  assert.equal(seen, []);
  assert.ok(compile('sex != "F"', { target }).ok);
  assert.equal(seen.at(-1).values, ['visit', 'lab', 'procedure']);
});

test('an older hook or resolver is not passed by', () => {
  const tapping = (stage) => ({ name: 'old', setup: (hooks) => hooks[stage].tap('old', () => {}) });
  const hiding = { name: 'old', services: { fieldResolver: (base) => base } };
  for (const plugin of [tapping('validate'), tapping('lower'), hiding]) {
    for (const query of ['visit {}', 'visit.drug.name = "a"', 'lab defined']) {
      assert.is(codesOf(compile(query, { plugins: [plugin] })), 'unsupported-by-plugin', query);
    }
    assert.ok(compile('sex = "F"', { plugins: [plugin] }).ok);
  }
});

test('the example guard hides a field in the children too', () => {
  const properties = { ...joinMapping.properties, clinic: { type: 'keyword' } };
  const options = {
    schema: schemaFromMapping({ properties }),
    plugins: [tenantGuard('a', ['code'])],
  };
  assert.is(codesOf(compile('visit.procedure { code = "a" }', options)), 'denied-field');
  assert.ok(compile('visit { site = "a" }', options).ok);
});

test("a native clause gets the index's name for the field", () => {
  const lower = ({ field }) => native(field, { es7: { exists: { field: field.path } } });
  const operators = [defineOperator({ name: 'there', summary: 'Is there.', lower })];
  const { output } = compile('visit.drug.name there', { plugins: [{ name: 'own', operators }] });
  const nested = { path: 'drug', query: { exists: { field: 'drug.name' } } };
  assert.equal(output.query.bool.filter, [{ has_child: { type: 'visit', query: { nested } } }]);
});

test('a field keeps the name that it shares with a relation', () => {
  const visit = { properties: { site: { type: 'keyword' } } };
  const options = {
    schema: schemaFromMapping({ properties: { ...joinMapping.properties, visit } }),
  };
  assert.is(codesOf(compile('visit { site = "a" }', options)), 'not-the-children');
  assert.equal(compile('visit_rows { visit.site = "a" }', options).output.query.bool.filter, [
    { has_child: { type: 'visit', query: { term: { 'visit.site': 'a' } } } },
  ]);
});

test('indices that disagree on their children are refused', () => {
  const beside = (properties) => ({
    schema: schemaFromMapping({ a: { mappings: joinMapping }, b: { mappings: { properties } } }),
  });
  const plain = beside({ sex: { type: 'keyword' } });
  assert.ok(compile('sex = "F"', plain).ok);
  assert.is(codesOf(compile('no visit {}', plain)), 'conflicting-field');
  const other = beside({ kin: { type: 'join', relations: { visit: 'procedure' } } });
  assert.is(codesOf(compile('sex = "F"', other)), 'conflicting-field');
});

test('a search on what only a child document has is refused, or warned of', () => {
  const read = (query) => codesOf(compile({ query }, { plugins: [queryDslSyntax()] }));
  const inVisit = (query, more = {}) => ({ has_child: { type: 'visit', query, ...more } });
  assert.is(read(inVisit({ ids: { values: ['1'] } })), 'unsupported-clause');
  assert.is(read(inVisit({ match_all: {} }, { max_children: 0 })), 'unsupported-clause');
  assert.is(read(inVisit({ match_all: {} }, { type: 'procedure' })), 'unsupported-clause');
  assert.is(read({ nested: { path: 'visit', query: { match_all: {} } } }), 'invalid-search');
  assert.match(read({ term: { 'visit.site': 'north' } }), 'suspect-clause');
  assert.match(read({ term: { kin: 'visit' } }), 'suspect-clause');
});

test.run();
