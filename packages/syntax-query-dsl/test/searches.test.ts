import { readFileSync } from 'node:fs';
import { conformance } from '@harvestql/testing';
import { es2, queryDslSyntax, schemaFromMapping, SetupError, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql } from '../../../test/support/command.js';
import { compilerWith, errorOf, errorsOf, outputOf } from '../../../test/support/compilers.js';
import { MAPPING } from './world.js';

const schema = schemaFromMapping({
  properties: { ...MAPPING, stemmed: { type: 'text', analyzer: 'english' } },
});
const reader = (version?, options: any = { schema }) =>
  compilerWith({ extra: [queryDslSyntax({ version })], ...options });

function check(search, expected, codes = [], compiler = reader()) {
  const result: any = compiler.parse(search);
  assert.ok(result.ok, JSON.stringify(result.diagnostics));
  assert.is(toText(result.query), expected);
  assert.equal(
    result.diagnostics.map(({ code }) => code),
    codes,
    expected,
  );
}

function refused(search, code, pointer, compiler = reader()) {
  const error = errorOf(compiler, JSON.stringify(search));
  assert.equal([error.code, error.pointer, error.line], [code, pointer, 1], error.message);
  return error;
}

const [A, B] = [{ term: { tag: 'a' } }, { exists: { field: 'count' } }];
const optional = { bool: { must: B, should: A } };
const born = (bounds) => ({ range: { born: bounds } });

test('reads the filters of versions 1 and 2', () => {
  const filter = { and: [{ not: A }, { or: { filters: [{ missing: { field: 'born' } }, B] } }] };
  check({ query: { filtered: { filter } } }, 'tag != "a" and (born undefined or count defined)');
  check(
    { query: A, filter: { range: { count: { from: 1, to: 5, include_upper: false } } } },
    'tag = "a" and count in 1..5 with { exclude: "to" }',
  );
  check(
    { nested: { path: 'visit', filter: { term: { 'visit.tag': 'a' } } } },
    'visit { tag = "a" }',
  );
  const all = { terms: { tag: ['a', 'b'], execution: 'and' } };
  check(all, 'tag = "a" and tag = "b"', [], reader(1));
  check(all, 'tag in ["a", "b"]', ['suspect-clause'], reader('2.4.6'));
  refused(all, 'needs-version', '/terms/execution');
});

test("reads the original evaluator's layout, with or without the mapping", () => {
  const legacy = readFileSync('test/fixtures/example.es2-legacy.json');
  for (const schema of [undefined, schemaFromMapping(conformance.mapping)]) {
    const compiler = reader(undefined, { schema, target: es2() });
    assert.equal(compiler.validate(legacy), { ok: true, diagnostics: [] });
    const original = outputOf(compiler, readFileSync('examples/query.json'));
    assert.is(JSON.stringify(outputOf(compiler, legacy)).length, JSON.stringify(original).length);
  }
  check(
    { filter: { terms: { tag: ['a', 'b'], minimum_should_match: 2 } } },
    'tag = "a" and tag = "b"',
  );
  check(
    { filter: { simple_query_string: { query: 'ear', default_field: 'note' } } },
    'note match "ear"',
  );
});

test('keeps a trap, and warns of it', () => {
  for (const [search, expected] of [
    [optional, 'count defined'],
    [{ bool: {} }, 'record not set []'],
    [{ term: { title: 'Ear' } }, 'record set []'],
    [{ term: { 'visit.tag': 'a' } }, 'record set []'],
    [{ nested: { path: 'visit', query: { bool: { must_not: A } } } }, 'visit {}'],
    [{ exists: { field: 'visit' } }, 'record set []'],
    [{ term: { tga: 'a' } }, 'record set []'],
    [born({ lte: '2003' }), 'born <= "2003-01-01"'],
    [{ query_string: { query: 'tag:a AND count:1 OR count:2' } }, 'tag = "a" and count = 1'],
  ]) {
    check({ query: search }, expected, ['suspect-clause']);
  }
  check({ term: { title: 'ear' } }, 'title match "ear"');
  check({ match: { label: 'Ear pain' } }, 'label = "Ear pain"');
});

test('asks for the version only where it decides', () => {
  const inFilter = { query: { constant_score: { filter: optional } } };
  const { message } = refused(
    inFilter,
    'needs-version',
    '/query/constant_score/filter/bool/should',
  );
  assert.match(message, 'Elasticsearch 2, 5, 6');
  check(inFilter, 'count defined and tag = "a"', [], reader(6));
  check(inFilter, 'count defined', ['suspect-clause'], reader('os2'));
  // Only version 2 runs the first, and the second selects the same either way.
  check({ filter: optional }, 'count defined and tag = "a"');
  assert.ok(reader().validate({ bool: { filter: { bool: { must: A, should: [A, B] } } } }).ok);
  check({ range: { count: { gt: 20.5 } } }, 'count > 20.5');
  refused({ range: { count: { gte: 20.5 } } }, 'needs-version', '/range/count/gte');
  refused(born({ gte: 2003 }), 'needs-version', '/range/born/gte');
  check(
    born({ gte: 1000, lt: '2004' }),
    'born in "1970-01-01T00:00:01Z".."1970-01-01T00:00:02.004Z" with { exclude: "to" }',
    ['suspect-clause', 'suspect-clause'],
    reader(9),
  );
  refused({ filter: A }, 'invalid-search', '/filter', reader(7));
  for (const version of [3, 'x', 10]) {
    assert.throws(
      () => queryDslSyntax({ version }),
      (thrown) => thrown instanceof SetupError,
    );
  }
});

test('keeps dates relative where a query can, and says what compiling does to them', () => {
  check(born({ gte: 'now/d-1y' }), 'born >= "now-1y/d"', ['fixed-now']);
  check(born({ lte: 'now/M-1d' }), 'born <= "2024-03-30"', ['fixed-now']);
  // It is noon, so today's midnight has passed.
  check({ range: { day: { gte: 'now' } } }, 'day > "now"', ['fixed-now']);
  const tokyo = reader(undefined, { schema, timeZone: 'Asia/Tokyo' });
  check(born({ gte: 'now/d' }), 'born >= "2024-03-31Z"', ['fixed-now'], tokyo);
  check(born({ gte: 'now/d', time_zone: 'Asia/Tokyo' }), 'born >= "now/d"', ['fixed-now'], tokyo);
});

test('leaves out what only scores, sorts or pages, each with a notice at its place', () => {
  const query = {
    function_score: { query: { term: { tag: { value: 'a', boost: 2 } } }, script_score: {} },
  };
  const { ok, diagnostics } = reader().validate(
    JSON.stringify({ query, sort: ['born'], size: 5 }, null, 1),
  );
  assert.ok(ok);
  assert.equal(
    diagnostics.map(({ code, pointer, line }) => `${code} ${pointer} ${line}`),
    [
      'left-out /query/function_score/query/term/tag/boost 8',
      'left-out /query/function_score/script_score 12',
      'left-out /sort 15',
      'left-out /size 18',
    ],
  );
  check({ bool: { must: A, should: { script: {} }, minimum_should_match: 0 } }, 'tag = "a"', [
    'left-out',
  ]);
});

test('refuses what it cannot keep, at its place', () => {
  for (const [search, pointer] of [
    [
      { query: { bool: { filter: [A, { script: { script: '1' } }] } } },
      '/query/bool/filter/1/script',
    ],
    [{ query: A, min_score: 2 }, '/min_score'],
    [{ query: A, collapse: { field: 'tag' } }, '/collapse'],
    [{ function_score: { query: A, min_score: 2 } }, '/function_score/min_score'],
    [{ match: { note: { query: 'pain', fuzziness: 1 } } }, '/match/note/fuzziness'],
    [{ match: { note: { query: 'pain', cutoff_frequency: 0.1 } } }, '/match/note/cutoff_frequency'],
    [{ term: { stemmed: 'hear' } }, '/term/stemmed'],
    [{ wildcard: { note: '*ain' } }, '/wildcard/note'],
    [{ regexp: { tag: 'a~b' } }, '/regexp/tag'],
    [{ query_string: { query: 'pain' } }, '/query_string'],
    [{ term: { _type: 'patient' } }, '/term/_type'],
  ]) {
    refused(search, 'unsupported-clause', pointer);
  }
  assert.is(errorsOf(reader(), { bool: { must: [{ script: {} }, { trem: {} }] } }).length, 2);
});

test('counts rows only where nothing around changes the score', () => {
  const rows = {
    path: 'visit',
    score_mode: 'sum',
    query: { constant_score: { filter: { match_all: {} } } },
  };
  const twice = { function_score: { min_score: 1.5, query: { nested: rows } } };
  check({ bool: { filter: [twice, A] } }, 'at least 2 visit {} and tag = "a"');
  const beside = { bool: { must: [twice, A] } };
  check(beside, 'at least 2 visit {} and tag = "a"', [], reader(5));
  refused(beside, 'unsupported-clause', '/bool/must/0/function_score/min_score', reader(2));
  refused(
    { bool: { must: twice, boost: 2 } },
    'unsupported-clause',
    '/bool/must/function_score/min_score',
  );
});

test("goes by the field's own analyser, and never by a sub-field that a query would prefer", () => {
  const analyzer = {
    plain: { tokenizer: 'standard', filter: ['lowercase', 'asciifolding', 'stop'] },
  };
  const properties = {
    note: { type: 'text', analyzer: 'plain' },
    code: { type: 'keyword', fields: { number: { type: 'long' } } },
  };
  const schema = schemaFromMapping({
    settings: { analysis: { analyzer } },
    mappings: { properties },
  });
  const own = reader(7, { schema });
  check(
    { terms: { note: ['uber', 'über', 'the'] } },
    'note match "uber"',
    ['suspect-clause', 'suspect-clause'],
    own,
  );
  check(
    { query_string: { query: 'the AND ear', default_field: 'note' } },
    'note match "ear"',
    [],
    own,
  );
  const expression = { simple_query_string: { query: 'ear | of + pain', fields: ['note'] } };
  refused(expression, 'unsupported-clause', '/simple_query_string/query', own);
  refused({ range: { code: { gte: '100' } } }, 'unsupported-clause', '/range/code', own);
});

test('what later stages find points into the search too', () => {
  const text = '{ "query": { "bool": {\n"must_not": [{ "regexp": { "tag": "a(" } }] } } }';
  const { code, pointer, line, column } = errorOf(reader(), text);
  assert.equal(
    [code, pointer, line, column],
    ['invalid-pattern', '/query/bool/must_not/0/regexp/tag', 2, 35],
  );
  assert.equal(reader().validate({}), { ok: true, diagnostics: [] });
});

test('without a mapping, it keeps nested paths and says what a mapping would settle', () => {
  const plain = reader(undefined, {});
  const nested = { nested: { path: 'visit', query: { term: { 'visit.tag': 'a' } } } };
  assert.equal(outputOf(plain, nested).query, { bool: { filter: [nested] } });
  check(nested, 'visit { tag = "a" }', ['assumed-mapping'], plain);
  check(born({ gte: '2003-06-15' }), 'born >= "2003-06-15"', ['assumed-mapping'], plain);
  refused(born({ gte: '2003' }), 'needs-mapping', '/range/born/gte', plain);
  refused(
    { bool: { must: [nested, { term: { 'visit.tag': 'b' } }] } },
    'needs-mapping',
    '/bool/must/1/term/visit.tag',
    plain,
  );
});

test('malformed input gives diagnostics, and never a crash', () => {
  const loop: any = { bool: {} };
  loop.bool.must = [loop, loop];
  assert.is(errorOf(reader(), loop).code, 'input-limit');
  assert.is(errorOf(reader(), 'GET /patients/_search\n{}').code, 'invalid-search');
  const names =
    'bool term terms range match nested ids exists not and query_string multi_match function_score regexp fuzzy';
  const odd = [
    null,
    1,
    '',
    [],
    [[]],
    {},
    { tag: null },
    { tag: {} },
    { tag: [{}] },
    { query: {} },
    { born: { gte: {} } },
    { born: { constructor: 1 } },
  ];
  for (const name of names.split(' ')) {
    for (const body of odd) {
      const { diagnostics } = reader().compile(JSON.stringify({ query: { [name]: body } }));
      assert.ok(
        diagnostics.every(({ code, line }) => code !== 'plugin-failed' && line),
        JSON.stringify([name, body, diagnostics]),
      );
    }
  }
});

test('the command takes --from and --from-version', async () => {
  const run = (args, search) =>
    harvestql([...args, '--from', 'query-dsl'], { input: JSON.stringify(search) });
  const search = { query: { bool: { filter: optional } } };
  const [asked, old, pattern, alone] = await Promise.all([
    run(['compile'], search),
    run(['format', '--from-version', '5'], search),
    run(['format'], { regexp: { tag: 'a(' } }),
    harvestql(['format', '--from-version', '5'], { input: 'a = 1' }),
  ]);
  assert.equal([asked.code, old.code, pattern.code, alone.code], [1, 0, 1, 2]);
  assert.match(asked.stderr, '--from-version');
  assert.is(old.stdout, 'count defined and tag = "a"\n');
  assert.match(old.stderr, 'assumed-mapping');
});

test.run();
