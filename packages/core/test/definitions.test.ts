import { conformance } from '@harvestql/testing';
import { Ajv } from 'ajv';
import { memory, schemaFromMapping, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  compilerWith,
  errorOf,
  outputOf,
  plain,
  selectedBy,
  times,
} from '../../../test/support/compilers.js';

const { mapping, records } = conformance.cohorts;
const schema = schemaFromMapping(mapping);
const STORED = new Map<string, object>(
  Object.entries({
    diabetes: { list: ['E11', 'E10'], file: 'diabetes.csv', lines: [2, 3] },
    many: { list: times(500, (index) => `C${index}`) },
    ruined: { problem: { code: 'invalid-list', message: 'Ruined.' }, file: 'ruined.csv', line: 7 },
    women: {
      cohort: { type: 'concept', concept: '', params: [{ id: 'sex', operator: 'eq', value: 'F' }] },
    },
    diabetic: { cohort: 'condition { code in $diabetes }', file: 'diabetic.hql' },
    treated: {
      cohort:
        'let drugs = ["metformin"]\ncondition as dx {} having drug { code in $drugs, start > dx.start }',
      file: 'treated.hql',
    },
    peeking: { cohort: 'dx.start > 2020', file: 'peeking.hql' },
    misspelt: { cohort: '// A comment\nsex = "F" and sx = "M"', file: 'misspelt.hql' },
    outer: { cohort: 'not $misspelt', file: 'outer.hql' },
    broken: { cohort: 'sex = ', file: 'broken.hql' },
    loop: { cohort: '$women and $loop', file: 'loop.hql' },
  }),
);
const library = {
  name: 'library',
  services: { definitions: { names: () => STORED.keys(), get: (name) => STORED.get(name) } },
};
const withLibrary = (options = {}) =>
  compilerWith({ schema, target: memory(), extra: [library], ...options });
const [compiler, alone] = [withLibrary(), compilerWith({ schema, target: memory() })];
const idsOf = (from, query) => selectedBy(outputOf(from, query), records);

test('a name means what writing its definition there would mean', () => {
  for (const [named, written] of [
    ['$women and not $diabetic', 'sex = "F" and not condition { code in ["E11", "E10"] }'],
    ['let diabetes = ["I10"] $diabetic', 'condition { code = "I10" }'],
    [
      'let a = ["E11"] let b = $a let c = (condition { code in $b }) $c',
      'condition { code = "E11" }',
    ],
    [
      'at least 3 union($diabetic, drug {})',
      'at least 3 union(condition { code in ["E11", "E10"] }, drug {})',
    ],
    [
      'let drugs = ["insulin"] lab as dx {} having ($treated and dx.value > 9)',
      'lab { value > 9 } and condition as c {} having drug { code = "metformin", start > c.start }',
    ],
  ]) {
    const expected = idsOf(alone, written);
    assert.ok(expected.length > 0 && expected.length < records.length, written);
    assert.equal(idsOf(compiler, named), expected, named);
    const inlined = compiler.parse(named, { inline: true }) as any;
    assert.equal(idsOf(alone, toText(inlined.query)), expected, `inlined ${named}`);
  }
});

test('an error in a definition points into its file, and says where it was used', () => {
  const placeOf = (text) => {
    const { code, file, line, column, message } = errorOf(compiler, text);
    return [code, file, line, column, message.replace(/^.*This is in /, '')];
  };
  assert.equal(placeOf('sex = "F" and $outer'), [
    'unknown-field',
    'misspelt.hql',
    2,
    15,
    'the cohort $misspelt, used at line 1, column 5 of outer.hql, in the cohort $outer, used at line 1, column 15 of the query.',
  ]);
  assert.equal(placeOf('$broken').slice(0, 4), ['invalid-syntax', 'broken.hql', 1, 7]);
  assert.equal(placeOf('sex in $ruined').slice(0, 3), ['invalid-list', 'ruined.csv', 7]);
  assert.equal(
    compiler
      .compile('lab { value in $diabetes }')
      .diagnostics.map(({ file, line }) => [file, line]),
    [
      ['diabetes.csv', 2],
      ['diabetes.csv', 3],
    ],
  );
  assert.equal(placeOf('let a = (sx = 1)\n$a'), [
    'unknown-field',
    undefined,
    1,
    10,
    'the cohort $a, used at line 2, column 1 of the query.',
  ]);
});

test('unknown names, cycles and the wrong kind are errors', () => {
  for (const [text, code] of [
    ['$womn', 'unknown-definition'],
    ['$constructor', 'unknown-definition'],
    ['$loop', 'cyclic-definition'],
    ['let a = $b let b = $a sex in $a', 'cyclic-definition'],
    ['let unused = (sx = 1) $women', 'unknown-field'],
    ['$diabetes', 'wrong-definition'],
    ['sex in $women', 'wrong-definition'],
    ['condition as dx {} having $peeking', 'unknown-field'],
  ]) {
    assert.is(errorOf(compiler, text).code, code, text);
  }
  assert.is(errorOf(compiler, '$womn').hint, 'Did you mean "$women"?');
});

test('limits count the query as expanded', () => {
  const doubling = times(40, (n) => `let c${n + 1} = ($c${n} and $c${n})`).join('\n');
  const small = withLibrary({ limits: { maxTerms: 1000, maxValues: 999 } });
  assert.is(errorOf(small, `let c0 = (sex = "F")\n${doubling}\n$c40`).code, 'input-limit');
  assert.is(errorOf(small, 'sex in $many or sex in $many').code, 'input-limit');
});

test('respelling keeps the names, with or without the library', () => {
  const text =
    'let own = ["a"]\nlet both = ($women and sex in $own)\n$both or condition { code in $diabetes }';
  const fits = new Ajv({ strict: false }).compile(compiler.jsonSchema());
  for (const from of [compiler, plain]) {
    const { query } = from.parse(text) as any;
    assert.equal(query.term.terms[0], { type: 'cohort', name: 'both' });
    assert.equal(query.term.terms[1].params[0].value, { list: 'diabetes' });
    assert.equal((from.parse(toText(query)) as any).query, query);
    assert.ok(fits(query));
  }
  assert.not.ok(plain.parse(text, { inline: true }).ok);
});

test('explain names a list with its size, and a cohort', () => {
  assert.fixture(
    (compiler.explain('$diabetic and sex in $many') as any).text,
    `Records where
  - all of these hold:
    - the record is in the cohort $diabetic:
      - some row of condition satisfies this:
        - code is one of "E11", "E10" (the list $diabetes, with 2 values)
    - sex is one of "C0", "C1", "C2" (the list $many, with 500 values, of which these are the first 3)`,
  );
});

test('a guard that predates definitions sees all that they hold', () => {
  const seen: string[] = [];
  const old = {
    name: 'old',
    setup: (hooks) => hooks.validate.tap('', (q) => void seen.push(JSON.stringify(q.term))),
  };
  outputOf(withLibrary({ extra: [library, old] }), '$diabetic');
  assert.match(seen[0], /"condition.code".*"E10"/);
});

test('the compiler lists what the library has', () => {
  assert.equal(
    compiler.definitions().filter(({ name }) => /^(diab|ru)/.test(name)),
    [
      { name: 'diabetes', kind: 'list', size: 2 },
      { name: 'diabetic', kind: 'cohort' },
      { name: 'ruined', kind: 'unreadable' },
    ],
  );
});

test.run();
