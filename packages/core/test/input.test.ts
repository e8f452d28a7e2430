import { readFileSync } from 'node:fs';
import { InputError, SetupError } from 'harvestql';
import { parseJson } from '@harvestql/core/reading';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  branch,
  compilerWith,
  concept,
  errorOf,
  mapped,
  outputOf,
  param,
  plain,
  query,
  times,
  where,
} from '../../../test/support/compilers.js';

const example = readFileSync('examples/query.json', 'utf8');
const textOf = (paramText) =>
  `{"type":"query","term":{"type":"concept","concept":"","params":[${paramText}]}}`;

test('files as people save them give the same output', () => {
  const utf16 = Buffer.from(`\uFEFF${example}`, 'utf16le');
  const forms = {
    bytes: Buffer.from(example),
    mark: Buffer.from(`\uFEFF${example}`),
    utf16,
    bigEndian: Buffer.from(utf16).swap16(),
    noMark: utf16.subarray(2),
    crlf: example.replaceAll('\n', '\r\n'),
    comments: `/* "a": [ */ // {\n${example.replaceAll('\n', ' // it\'s "so"\n')}`,
    trailingCommas: example.replace(/([\]}"])(\s+[\]}])/g, '$1,$2'),
    letterCase: example
      .replace('"and"', '"AND"')
      .replaceAll('eq"', 'Eq"')
      .replaceAll('"branch"', '"Branch"'),
    clientKeys: example.replaceAll('"operator"', '"x-note": {"any": [1e999]}, "operator"'),
    header: example.replace('{', '{"$schema": "s.json", "subject": "patient",'),
  };
  const expected = outputOf(plain, JSON.parse(example));
  for (const [name, input] of Object.entries(forms))
    assert.equal(outputOf(plain, input), expected, name);
});

test('what cannot be read gets a message that names the cause and the place', () => {
  const sex = (value) => textOf(`{"id":"sex","operator":"eq","value":${value}}`);
  const causes: [unknown, string, number][] = [
    [Buffer.from(sex('"Müller"'), 'latin1'), 'invalid-encoding', 103],
    [sex('“F”'), 'curly-quotes', 101],
    [sex('"F”'), 'curly-quotes', 101],
    [example.replaceAll('\n', '').replace(/"(.*?)"/g, '“$1”'), 'curly-quotes', 4],
    [sex('"F","value":"M"'), 'duplicate-key', 105],
    [sex('"F","v\\u0061lue":"M"'), 'duplicate-key', 105],
    [sex("'F'"), 'invalid-json', 101],
    [sex('01'), 'invalid-json', 102],
    [`${sex(1)} {}`, 'invalid-json', 107],
    ['', 'invalid-json', 1],
  ];
  for (const [input, code, column] of causes) {
    const error = errorOf(plain, input);
    assert.equal([error.code, error.line, error.column], [code, 1, column], String(input));
  }
  assert.match(errorOf(plain, `\`\`\`json\n${example}\`\`\``).message, 'Markdown');
  assert.match(errorOf(plain, sex('\u00a01')).message, 'U+00A0');
});

test('a long integer stays exact in text and as a BigInt, and is refused once rounded', () => {
  const exact = { term: { mrn: '9007199254740993' } };
  for (const input of [
    textOf('{"id":"mrn","operator":"eq","value":9007199254740993}'),
    query(where('mrn', 'one', [9007199254740993n])),
  ]) {
    for (const compiler of [plain, mapped])
      assert.equal(outputOf(compiler, input).query.bool.filter, [exact]);
  }
  const error = errorOf(mapped, query(where('mrn', 'one', [1, 2 ** 53])));
  assert.equal([error.code, error.pointer], ['rounded-number', '/term/params/0/value/1']);
  assert.match(error.hint, 'string');
  assert.equal(parseJson('[9007199254740993, 0.30000000000000004, 1e2,]'), [
    '9007199254740993',
    0.30000000000000004,
    100,
  ]);
  assert.throws(
    () => parseJson('['.repeat(100_000)),
    (error) => error instanceof InputError,
  );
});

test('values that JSON cannot hold are refused', () => {
  for (const value of [
    NaN,
    Infinity,
    new Date(),
    new Map(),
    () => 1,
    Symbol('a'),
    '\ud800',
    undefined,
  ]) {
    assert.is(errorOf(plain, query(where('a', 'one', [value]))).code, 'invalid-value');
  }
});

test('names of Object.prototype are ordinary names', () => {
  const output = outputOf(plain, textOf('{"id":"__proto__","operator":"gt","value":1}'));
  assert.is(JSON.stringify(output.query.bool.filter), '[{"range":{"__proto__":{"gt":1}}}]');
  assert.is(errorOf(plain, query(where('a', 'constructor'))).code, 'unknown-operator');
  for (const comment of ['', '/**/']) {
    const error = errorOf(
      plain,
      textOf(`{"id":"a","operator":"defined",${comment}"__proto__":{"value":1}}`),
    );
    assert.equal([error.code, error.pointer], ['unknown-key', '/term/params/0/__proto__']);
  }
});

test("the caller's objects are neither changed nor handed out", () => {
  const freeze = (_key, value) => Object.freeze(value);
  const input = query(
    branch('OR', [where('tags', 'One', ['a', 'b']), where(undefined, 'set', ['1'])]),
  );
  const output = outputOf(mapped, JSON.parse(JSON.stringify(input), freeze));
  JSON.stringify(output, (_key, value) => {
    assert.not.ok(typeof value === 'object' && Object.isFrozen(value));
    return value;
  });
});

test('each limit refuses, and names the option that raises it', () => {
  const leaf = where('a', 'eq', 1);
  const nest = (levels) =>
    times(levels - 1, () => 0).reduce((inner) => branch('and', [inner]), leaf);
  const past: [string, unknown][] = [
    ['maxDepth', query(nest(257))],
    ['maxDepth', query(nest(100_000))],
    ['maxDepth', `{"term":${'['.repeat(1_000_000)}`],
    ['maxDepth', `${'('.repeat(100_000)}a = 1`],
    ['maxDepth', `${'not '.repeat(100_000)}a = 1`],
    ['maxDepth', `a = ${'['.repeat(100_000)}`],
    [
      'maxTerms',
      query(
        branch(
          'or',
          times(50_000, () => leaf),
        ),
      ),
    ],
    ['maxTerms', query(times(40, () => 0).reduce((inner) => branch('and', [inner, inner]), leaf))],
    ['maxValues', query(where('a', 'one', times(1_000_001, Number)))],
    ['maxValues', textOf(`{"id":"a","operator":"one","value":[${'1,'.repeat(7_000_000)}1]}`)],
    ['maxInputBytes', `{${' '.repeat(16 * 1024 * 1024)}}`],
    ['maxInputBytes', textOf(`"${'é'.repeat(9 * 1024 * 1024)}"`)],
  ];
  for (const [limit, input] of past) {
    const { code, hint } = errorOf(plain, input);
    assert.equal([code, hint], ['input-limit', `The option limits.${limit} raises this limit.`]);
  }
  assert.ok(plain.validate(JSON.stringify(query(nest(256)))).ok);
  assert.ok(plain.validate(query(where(undefined, 'set', times(1_000_000, Number)))).ok);
  const deepest = compilerWith({ limits: { maxDepth: 600 } });
  assert.ok(deepest.explain(JSON.stringify(query(nest(600)))).ok);
  assert.ok(deepest.explain(`${'(not '.repeat(299)}a = 1${')'.repeat(299)}`).ok);
  assert.ok(deepest.explain(`${'('.repeat(600)}a = 1${')'.repeat(600)}`).ok);
  for (const limits of [{ maxDepth: 601 }, { maxTerms: 0 }, { maxDeph: 1 }]) {
    assert.throws(
      () => compilerWith({ limits }),
      (error) => error instanceof SetupError,
    );
  }
});

test('a cyclic object is refused', () => {
  const [terms, params, list]: any[] = [branch('or', []), branch('or', []), []];
  for (const loop of [terms, params]) loop.terms.push(loop, loop);
  list.push(list, list);
  for (const term of [terms, concept('', params), concept('', param('a', 'one', list))]) {
    assert.is(errorOf(plain, query(term)).code, 'cyclic-query');
    assert.not.ok(plain.trace(query(term)).ok);
  }
});

test('a key that is a getter of a class is read and checked like any other', () => {
  const withGetter = (node, key, value) =>
    Object.assign(Object.create(Object.defineProperty({}, key, { get: () => value })), node);
  const param = { id: 'code', operator: 'eq', value: 'a' };
  const concept = { type: 'concept', concept: 'visit.lab', params: [param] };
  const branch = { type: 'branch', operator: 'or', terms: [concept, concept] };
  for (const [node, key, values, place] of [
    [concept, 'quantifier', ['none', 5], (node) => node],
    [branch, 'minimum', [2, 'two'], (node) => node],
    [param, 'options', [{ case_insensitive: true }, 5], (node) => ({ ...concept, params: [node] })],
  ] as any) {
    const compile = (each) => compilerWith().compile({ type: 'query', term: place(each) });
    for (const value of values) {
      assert.equal(compile(withGetter(node, key, value)), compile({ ...node, [key]: value }));
      assert.not.equal(compile(withGetter(node, key, value)), compile(node));
    }
  }
});

test.run();
