import { Ajv } from 'ajv';
import { conformance } from '@harvestql/testing';
import { basicOperators, constant } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  branch,
  compilerWith,
  concept,
  errorOf,
  errorsOf,
  mapped,
  param,
  plain,
  query,
  times,
  where,
} from '../../../test/support/compilers.js';

test('one run reports the errors of every stage, in reading order', () => {
  const faulty = query(
    branch('and', [
      where('dob', 'gt', '31/02/2003'),
      concept('adress', param('city', 'equals', 'Oslo')),
      { ...where('visits', 'one', [1, 'many', 2, 'few']), negate: true },
      branch('xor', [where('rase', 'eq')]),
    ]),
  );
  const found = errorsOf(mapped, faulty).map(({ code, pointer }) => `${code} ${pointer}`);
  assert.equal(found, [
    'invalid-date /term/terms/0/params/0/value',
    'unknown-concept /term/terms/1/concept',
    'unknown-operator /term/terms/1/params/0/operator',
    'unknown-key /term/terms/2/negate',
    'invalid-value /term/terms/2/params/0/value/1',
    'invalid-value /term/terms/2/params/0/value/3',
    'unknown-operator /term/terms/3/operator',
    'unknown-field /term/terms/3/terms/0/params/0/id',
    'missing-key /term/terms/3/terms/0/params/0',
  ]);
});

test("a node's missing and unknown keys are reported before the faults of its members", () => {
  const { diagnostics } = plain.compile(query({ type: 'branch', terms: 5, minimun: 1 }));
  assert.equal(
    diagnostics.map(({ code }) => code),
    ['missing-key', 'unknown-key', 'invalid-shape'],
  );
});

test('it suggests operators, keys, concepts and fields', () => {
  const hints: [object, string][] = [
    [where('sex', 'equals', 'F'), 'eq'],
    [where('sex', '-mebmer', 'F'), '-member'],
    [{ ...where('sex', 'eq', 'F'), quantifer: 'some' }, 'quantifier'],
    [concept('', { id: 'sex', operator: 'defined', vaule: 1 }), 'value'],
    [where('note', 'phrase', 'a b', { slope: 1 }), 'slop'],
    [concept('adress', param('city', 'defined')), 'address'],
    [concept('pta', param('ear', 'defined')), 'audiogram.puretone.pta'],
    [where('rase', 'defined'), 'race'],
    [where('Sex', 'defined'), 'sex'],
    [where('city', 'defined'), 'address.city'],
    [concept('visit', param('lab.cod', 'defined')), 'lab.code'],
  ];
  for (const [term, name] of hints) {
    assert.is(errorOf(mapped, query(term)).hint, `Did you mean "${name}"?`);
  }
});

test('a compiler without the text plugin refuses match, and lists what it has', () => {
  const { message } = errorOf(
    compilerWith({ plugins: [basicOperators()] }),
    query(where('a', 'match', 'b')),
  );
  assert.is(
    message,
    'Unknown operator "match". This compiler has: set, eq, -eq, member, one, subset, defined, nonempty, undefined, empty.',
  );
});

test('text input gives lines and columns, whatever its line ends', () => {
  const lines = [
    '// cohort',
    '{ "type": "query", "term": { "type": "concept", "concept": "",',
    '  "a/b~": 1,',
    '  "params": [{ "id": "rase", "operator": "defined" }] } }',
  ];
  for (const end of ['\n', '\r\n', '\r']) {
    const places = errorsOf(mapped, `\uFEFF${lines.join(end)}`).map((e) => [
      e.pointer,
      e.line,
      e.column,
      e.endColumn,
    ]);
    assert.equal(places, [
      ['/term/a~1b~0', 3, 3, 9],
      ['/term/params/0/id', 4, 22, 28],
    ]);
  }
  assert.not.ok('line' in errorOf(mapped, query(where('rase', 'defined'))));
});

test('100 diagnostics are reported at most, and warnings never hide an error', () => {
  const { diagnostics } = plain.validate(
    query(
      branch(
        'or',
        times(5000, () => where('a', 'nope')),
      ),
    ),
  );
  assert.is(diagnostics.length, 100);
  assert.is(diagnostics.at(-1)!.code, 'too-many-diagnostics');

  const repeated = errorsOf(mapped, query(where('visits', 'one', Array(500_000).fill('many'))));
  assert.equal([repeated.length, repeated[7].pointer], [100, '/term/params/0/value/7']);

  const warnings = times(500, () => where('a', 'one', []));
  assert.ok(plain.validate(query(branch('or', warnings))).ok);
  const late = errorsOf(plain, query(branch('or', [...warnings, where('a', 'gt', 'soon')])));
  assert.is(late[0].code, 'invalid-date');
});

test('branches and quantifiers are checked', () => {
  const one = where('sex', 'eq', 'F');
  const codes: [object, string][] = [
    [branch('or', [one], { minimum: 2 }), 'invalid-minimum'],
    [branch('and', [one], { minimum: 1 }), 'invalid-minimum'],
    [branch('or', [one], { minimum: 0 }), 'invalid-shape'],
    [concept('', branch('not', [])), 'empty-branch'],
    [concept('', one), 'invalid-shape'],
    [concept('visit.vitals'), 'empty-concept'],
    [{ ...one, quantifier: 'none' }, 'invalid-quantifier'],
    [{ ...concept('visit'), quantifier: 'all' }, 'invalid-shape'],
    [where([], 'defined'), 'invalid-shape'],
    ...['', 'a..b', 'a.', 'a^2', ' '].map((id): any => [
      where(id, 'defined'),
      'invalid-field-name',
    ]),
  ];
  for (const [term, code] of codes)
    assert.is(errorOf(mapped, query(term)).code, code, JSON.stringify(term));
});

test('the JSON Schema accepts the valid cases, and knows each operator of the compiler', () => {
  const fits = new Ajv({ strictTypes: false }).compile(plain.jsonSchema());
  const { base, mapped: withMapping, extended } = conformance;
  for (const each of [...base, ...withMapping, ...extended]) assert.ok(fits(each.query), each.name);
  for (const term of [
    where('a', 'equals', 1),
    where('a', 'one', 1),
    where('a', 'eq'),
    where('a', 'defined', 1),
    branch('or', []),
  ]) {
    assert.not.ok(fits(query(term)), JSON.stringify(term));
  }
  assert.not.match(
    JSON.stringify(compilerWith({ plugins: [basicOperators()] }).jsonSchema()),
    '"match"',
  );
});

test("a plugin's schema may refer to its own parts", () => {
  const value = {
    type: 'array',
    items: { $ref: '#/definitions/year' },
    definitions: { year: { type: 'integer' } },
  };
  const operators = [{ name: 'years', summary: 'Tests.', value, lower: () => constant(true) }];
  const compiler = compilerWith({ extra: [{ name: 'mine', operators }] });
  const fits = new Ajv({ strictTypes: false }).compile(compiler.jsonSchema());
  for (const [list, isValid] of [
    [[1], true],
    [['a'], false],
  ]) {
    const input = query(where('a', 'years', list));
    assert.equal([fits(input), compiler.validate(input).ok], [isValid, isValid]);
  }
});

test.run();
