import fc from 'fast-check';
import { es2, memory, schemaFromMapping, SetupError, textSyntax, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtIns, compilerWith, param, concept, query, outputOf } from '../support/compilers.js';
import { anyQuery, RUNS, SEED } from './random-queries.js';
import { MAPPING } from './world.js';

const schema = schemaFromMapping(MAPPING);
const plugins = [...builtIns().slice(0, 3), textSyntax({ defaultFields: ['note'] })];
const compilers = [
  compilerWith(),
  compilerWith({ schema, plugins }),
  compilerWith({ schema, target: es2() }),
  compilerWith({ schema, target: memory() }),
];
const check = (arbitrary, predicate) =>
  fc.assert(fc.property(arbitrary, predicate), {
    seed: SEED,
    numRuns: RUNS,
    includeErrorInReport: true,
  });

function answers(input) {
  const results = compilers.map((compiler) => compiler.compile(input));
  for (const result of [...results, compilers[1].explain(input), compilers[0].parse(input)]) {
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
    assert.is(result.ok, errors.length === 0);
    for (const { code, message, pointer, line } of errors) {
      assert.is.not(code, 'plugin-failed', message);
      assert.match(pointer, /^(\/|$)/);
      if (typeof input === 'string') assert.type(line, 'number');
    }
  }
}

const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
    maxDepth: 2,
  }),
  fc.constantFrom(
    '',
    '-',
    'and',
    'branch',
    'concept',
    'visit',
    'home',
    '__proto__',
    2 ** 60,
    [],
    {},
  ),
);

function placesIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])]);
}

const damagedQuery = fc
  .tuple(anyQuery, fc.nat(), fc.nat(2), junk)
  .map(([whole, at, how, value]) => {
    const copy = structuredClone(whole);
    const places = placesIn(copy);
    const [parent, key] = places[at % places.length];
    if (how === 0) delete parent[key];
    else parent[how === 1 ? key : ['value', 'values', 'options', 'id', 'minimum'][at % 5]] = value;
    return copy;
  });

const SCRAPS = [
  ...'(){}[],:="`\\<>!-*~.',
  '..',
  ' and ',
  ' not ',
  ' in ',
  ' with ',
  '//',
  '/*',
  '“',
  '',
];
const damaged = (texts) =>
  fc
    .tuple(texts, fc.nat(), fc.nat(3), fc.constantFrom(...SCRAPS))
    .map(
      ([text, n, cut, scrap]: any) =>
        text.slice(0, n % text.length) + scrap + text.slice((n % text.length) + cut),
    );
const soup = (scraps) =>
  fc.string({ unit: fc.constantFrom(...scraps), maxLength: 14, size: 'max' });

test('arbitrary values get diagnostics', () => check(junk, answers));
test('arbitrary bytes get diagnostics', () => check(fc.uint8Array(), answers));
test('damaged queries get diagnostics', () => check(damagedQuery, answers));
test('damaged JSON text gets diagnostics', () =>
  check(damaged(anyQuery.map((q) => JSON.stringify(q, null, 1))), answers));
test('damaged one-line text gets diagnostics', () => check(damaged(anyQuery.map(toText)), answers));

test('any run of tokens gets diagnostics', () => {
  const words = 'note tag visit record set match defined every at least of 1 2003 now "a" or';
  check(soup([...SCRAPS, ...words.split(' ').map((word) => ` ${word} `)]), answers);
});

test('any pattern or expression gets diagnostics', () => {
  const operators = fc.constantFrom('regexp', 'wildcard', 'query', 'match', 'gt');
  check(fc.tuple(operators, soup('ab1 ,.*+?|()[]{}^-~"\\')), ([operator, text]: any) =>
    answers(query(concept('', param('tag', operator, text)))),
  );
});

test('a damaged mapping gives a schema or a SetupError', () =>
  check(fc.tuple(fc.nat(), fc.jsonValue({ maxDepth: 2 })), ([at, value]: any) => {
    const mapping = structuredClone({ index: { mappings: { properties: MAPPING } } });
    const places = placesIn(mapping);
    const [parent, key] = places[at % places.length];
    parent[key] = value;
    try {
      assert.instance(schemaFromMapping(mapping).fields, Map);
    } catch (thrown) {
      assert.instance(thrown, SetupError);
    }
  }));

test('the one-line syntax and JSON convert both ways, and keep the meaning', () => {
  const compiler = compilers[1];
  check(anyQuery, (original) => {
    const text = toText(original);
    const parsed: any = compiler.parse(text);
    assert.ok(parsed.ok, text);
    assert.equal(outputOf(compiler, text), outputOf(compiler, original), text);
    assert.equal(outputOf(compiler, parsed.query), outputOf(compiler, original), text);
  });
});

test('any name and any text survive the round trip', () => {
  const keywords = 'and Not in with at record some no set match true now 1a -x a`b "'.split(' ');
  const name = fc.oneof(
    fc.constantFrom(...keywords),
    fc.string({ unit: 'grapheme', minLength: 1 }),
  );
  check(fc.tuple(name, name, fc.string({ unit: 'binary' })), ([path, id, value]: any) => {
    const original: any = compilers[0].parse(query(concept(path, param(id, 'eq', value))));
    fc.pre(original.ok);
    assert.equal((compilers[0].parse(toText(original.query)) as any).query, original.query);
  });
});

test.run();
