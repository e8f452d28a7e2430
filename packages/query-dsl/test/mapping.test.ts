import { readFileSync } from 'node:fs';
import { conformance } from '@harvestql/testing';
import { schemaFromMapping, SetupError } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, errorOf, mapped, outputOf } from '../../../test/support/compilers.js';

const { mappings } = conformance.mapping as any;
const es2Body = JSON.parse(readFileSync('test/fixtures/mapping.es2.json', 'utf8'));
const compilerFor = (mapping) => compilerWith({ schema: schemaFromMapping(mapping) });
const codesOf = (compiler, text) => compiler.validate(text).diagnostics.map(({ code }) => code);
const keyword = { type: 'keyword' };

test('every wrapping of a mapping gives the same output', () => {
  const forms = {
    reply: { patients: { mappings } },
    replyOfSeveral: { a: { mappings }, b: { aliases: {}, mappings, settings: {} } },
    createBody: { settings: {}, mappings },
    mappings,
    properties: mappings.properties,
    template: { index_patterns: ['p*'], template: { mappings } },
    legacyTemplate: { template: 'p*', mappings },
    legacyTemplateReply: { name: { order: 0, mappings } },
    templateReply: { index_templates: [{ name: 't', index_template: { template: { mappings } } }] },
    typed: { mappings: { _doc: mappings } },
    letterCase: JSON.stringify({ mappings }).replaceAll('"nested"', '"Nested "'),
    es2Body,
    es2Reply: {
      patients: { mappings: { _default_: { _all: { enabled: false } }, ...es2Body.mappings } },
    },
    es2Type: es2Body.mappings,
    text: `\uFEFF// mine\r\n${JSON.stringify({ mappings }).replace(/}$/, ',}')}`,
    utf16: Buffer.from(`\uFEFF${JSON.stringify({ mappings })}`, 'utf16le'),
  };
  for (const [name, mapping] of Object.entries(forms)) {
    const compiler = compilerFor(mapping);
    for (const { query } of conformance.mapped)
      assert.equal(outputOf(compiler, query), outputOf(mapped, query), name);
  }
});

test('fields may be named as the wrappings are', () => {
  for (const name of ['properties', 'mappings', 'template', 'type', 'runtime', 'doc']) {
    const properties = { [name]: keyword };
    for (const mapping of [
      properties,
      { properties },
      { mappings: { properties } },
      { [name]: { mappings: { properties } } },
    ]) {
      assert.equal([...schemaFromMapping(mapping).fields.keys()], [name], JSON.stringify(mapping));
    }
  }
});

test('what is no mapping is refused', () => {
  const query = conformance.base[0].query;
  for (const mapping of [
    null,
    [],
    {},
    '{',
    query,
    { sex: 'keyword' },
    { properties: { sex: { type: null } } },
    { composed_of: ['a'] },
    { error: {}, status: 404 },
  ]) {
    assert.throws(
      () => schemaFromMapping(mapping),
      (error) => error instanceof SetupError,
      JSON.stringify(mapping),
    );
  }
});

test('indices that disagree are an error only for a query that uses the field', () => {
  const name = { type: 'text', fields: { raw: keyword } };
  const rows = { type: 'nested', properties: { a: keyword } };
  const compiler = compilerFor({
    old: {
      mappings: {
        properties: {
          same: keyword,
          age: keyword,
          name: { type: 'text' },
          visit: { properties: { a: keyword } },
          closed: { dynamic: false, properties: {} },
        },
      },
    },
    new: {
      mappings: {
        properties: {
          same: keyword,
          age: { type: 'long' },
          name,
          visit: rows,
          dx: rows,
          added: keyword,
          closed: { properties: { a: keyword } },
        },
      },
    },
  });
  for (const text of ['same = "a" and added = "b"', 'name match "a"'])
    assert.equal(codesOf(compiler, text), [], text);
  for (const text of [
    'age = 1',
    'name = "a"',
    'name.raw = "a"',
    'visit { a = "a" }',
    'visit.a = "a"',
    'dx.a = "a"',
    'closed.a = "a"',
  ]) {
    assert.equal(codesOf(compiler, text), ['conflicting-field'], text);
  }
  assert.match(errorOf(compiler, 'age = 1').message, 'in old it is keyword, and in new long');
});

test('fields that cannot be searched, or not in that way, say so', () => {
  const compiler = compilerFor({
    old: { type: 'string', index: 'no' },
    blob: { type: 'binary' },
    lost: { type: 'alias', path: 'gone' },
    partly: { properties: { a: keyword, b: { type: 'long', index: false, doc_values: false } } },
    counted: { type: 'text', index_options: 'freqs' },
    lower: { type: 'keyword', normalizer: 'lowercase' },
    version: { type: 'version' },
    place: { type: 'geo_point' },
  });
  const codes = {
    'old defined': 'unsearchable-field',
    'blob defined': 'unsearchable-field',
    'lost defined': 'unsearchable-field',
    'partly defined': 'unsearchable-field',
    'counted phrase "a b"': 'unsupported-by-field',
    'lower = "A"': 'normalized-field',
    'version > "1.2.3"': 'unknown-field-type',
    'place = "1,2"': 'wrong-field-type',
  };
  for (const [text, code] of Object.entries(codes))
    assert.equal(codesOf(compiler, text), [code], text);
  assert.equal(outputOf(compiler, 'version > "1.2.3"').query.bool.filter, [
    { range: { version: { gt: '1.2.3' } } },
  ]);
});

test('of several sub-fields, the most faithful one serves', () => {
  const fields = {
    folded: { type: 'keyword', normalizer: 'lowercase' },
    short: { type: 'keyword', ignore_above: 5 },
    whole: keyword,
  };
  const compiler = compilerFor({
    name: { type: 'text', fields },
    only: { type: 'text', index: false, fields },
  });
  assert.equal(outputOf(compiler, 'name = "a" and only defined').query.bool.filter, [
    { term: { 'name.whole': 'a' } },
    { exists: { field: 'only.whole' } },
  ]);
});

test.run();
