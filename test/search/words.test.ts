import { createCompiler, erasearch, es7, esql, proximityOperators } from 'harvestql';
import { schemaFromMapping, terms, textOperators, textSyntax } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { asRecords, errorsOf, inMemory, MEMORY, plugins } from './support.js';

const notes = asRecords(
  [
    'Chest pain.',
    'Denies chest pain.',
    'Denies pain today, although last week there was pain.',
    'Pain in the left chest; denies fever.',
    ['denies', 'pain', 'chest'],
    'Pain free. Painting.',
  ].map((note) => ({ note })),
);

for (const [query, ids] of [
  ['note near "chest pain"', '013'],
  ['note near "chest pain" with { distance: 2 }', '01'],
  ['note near "pain chest" with { distance: 3, in_order: true }', '3'],
  ['note near "pain pain" with { distance: 6 }', '2'],
  ['note near "pain" with { not_after: "denies" }', '02345'],
  ['note near "pain" with { not_near: "denies" }', '0245'],
  ['note near "pain" with { not_after: "denies", not_distance: 0 }', '012345'],
  ['note near "pain" with { not_before: ["pain free", "fever"] }', '0124'],
  ['note phrase_prefix "chest PA"', '01'],
  ['note phrase_prefix "paint"', '5'],
  ['note not phrase_prefix "denies p"', '01345'],
]) {
  test(query, () => assert.is(inMemory(query, notes).join(''), ids));
}

const schema = schemaFromMapping({
  settings: { analysis: { analyzer: { stopped: { type: 'standard', stopwords: '_english_' } } } },
  mappings: {
    properties: {
      note: { type: 'text' },
      stemmed: { type: 'text', analyzer: 'english' },
      stopped: { type: 'text', analyzer: 'stopped' },
      flat: { type: 'text', index_options: 'freqs' },
      joined: { type: 'text', position_increment_gap: 0 },
      sourced: { type: 'match_only_text' },
      prefixes: { type: 'text', index_prefixes: {} },
      hidden: { type: 'text', index: false },
      code: { type: 'keyword' },
    },
  },
});

test('what cannot be exact is refused', () => {
  const onBoth = (id) => [`${id} near "a1 b"`, `${id} phrase_prefix "a1 b"`];
  const refusals = {
    'unsupported-by-field': [
      ...['stemmed', 'flat', 'joined'].flatMap(onBoth),
      'stopped near "pain" with { not_after: "no" }',
      'stopped phrase_prefix "pain the"',
      'sourced near "a b"',
      'code near "a b"',
      'prefixes phrase_prefix "a b"',
    ],
    'unsearchable-field': onBoth('hidden'),
    'no-words': ['note near "-"', 'note phrase_prefix "-"', 'note near "a" with { not_near: "?" }'],
    'invalid-value': ['note near "a b a"', 'note near "deni*"', 'note phrase_prefix "a 😀 b"'],
    'invalid-option': [
      'note near "a b" with { distance: 100 }',
      'note near "a" with { not_distance: 1 }',
      'note near "a" with { not_near: "no sign" }',
    ],
  };
  for (const [code, queries] of Object.entries(refusals)) {
    for (const query of queries) assert.is(errorsOf(query, MEMORY, schema)[0]?.code, code, query);
  }
  for (const target of [esql({ index: 'notes' }), erasearch()]) {
    assert.is(errorsOf('note near "a b"', target, schema)[0].code, 'unsupported-by-target');
  }
});

test('an index of prefixes in one of two indices stops only phrase_prefix', () => {
  const index = (note) => ({ mappings: { properties: { note } } });
  const both = schemaFromMapping({
    a: index({ type: 'text' }),
    b: index({ type: 'text', index_prefixes: {} }),
  });
  assert.equal(errorsOf('note phrase "a b"', MEMORY, both), []);
  assert.is(errorsOf('note phrase_prefix "a b"', MEMORY, both)[0].code, 'unsupported-by-field');
});

test('the levels of a span count towards the depth of the query', () => {
  const target = es7({ engineLimits: { maxQueryDepth: 3 } });
  assert.equal(errorsOf('note near "a b"', target), []);
  assert.is(errorsOf('note near "a b" with { not_near: "c" }', target)[0].code, 'engine-limit');
});

test('search-box text keeps its meaning', () => {
  const syntax = textSyntax({ defaultFields: ['note'] });
  for (const mapped of [schema, undefined]) {
    const compiler = createCompiler({
      plugins: [textOperators(), syntax],
      target: es7(),
      schema: mapped,
    });
    for (const text of ['pain near knee', 'pain near 5', 'pain near "left knee"']) {
      const result = compiler.compile(text);
      assert.ok(result.ok && !JSON.stringify(result.output).includes('span_'), text);
    }
  }
});

test("a plugin's own operator of the same name wins, in either order", () => {
  const near = { name: 'near', summary: 'Is x.', lower: ({ field }) => terms(field, ['x']) };
  const own = { name: 'own', operators: [near] };
  for (const list of [
    [own, ...plugins],
    [...plugins, proximityOperators(), own],
  ]) {
    const result = createCompiler({ plugins: list, target: es7() }).compile('code near');
    assert.equal(result.ok && result.output.query, { bool: { filter: [{ term: { code: 'x' } }] } });
  }
  const twice = createCompiler({ plugins: [...plugins, proximityOperators()], target: es7() });
  assert.is(twice.operators.filter(({ name }) => name === 'near').length, 1);
});

test.run();
