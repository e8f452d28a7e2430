import { conformance, testTarget } from '@harvestql/testing';
import { Ajv } from 'ajv';
import { es2, es7, memory, schemaFromMapping, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  builtIns,
  compilerWith,
  errorOf,
  errorsOf,
  outputOf,
  plain,
  selectedBy,
} from '../support/compilers.js';

const { cases, invalid, mapping, records } = conformance.cohorts;
const schema = schemaFromMapping(mapping);
const inMemory = compilerWith({ schema, target: memory() });
const selectCohort = (predicate) => selectedBy(predicate, records);

test('the memory target passes every case, as JSON and as text', async () => {
  await testTarget(memory(), { plugins: builtIns(), select: selectedBy, selectCohort });
  for (const { name, text, ids } of cases)
    assert.equal(selectCohort(outputOf(inMemory, text)), ids, name);
});

test('each case converts both ways, also without the mapping', () => {
  for (const { name, text, query } of cases) {
    assert.equal((plain.parse(text) as any).query, query, name);
    assert.equal(
      (plain.parse(toText((plain.parse(query) as any).query)) as any).query,
      query,
      name,
    );
  }
});

test('every invalid case is refused, with a line and a column', () => {
  for (const { name, query } of invalid) {
    for (const { code, line, column } of errorsOf(inMemory, JSON.stringify(query))) {
      assert.ok(code !== 'plugin-failed' && line === 1 && column > 1, name);
    }
  }
});

test('the JSON Schema takes every case, and no misshapen step', () => {
  const fits = new Ajv({ strict: false }).compile(inMemory.jsonSchema());
  for (const { name, query } of cases) assert.ok(fits(query), name);
  const param = (operator, value) => ({ params: [{ id: 'a', operator, value }] });
  for (const more of [
    { count: { min: -1 } },
    { first: [] },
    { having: { type: 'union', terms: [] } },
    param('gt', { ref: 'a.b', minus: 1 }),
    param('match', { ref: 'a.b' }),
  ]) {
    const term = { type: 'concept', concept: 'lab', ...more };
    assert.not.ok(fits({ type: 'query', term }), JSON.stringify(more));
  }
});

test('an engine target writes what is exact, and names who can run the rest', () => {
  for (const target of [es7(), es2()]) {
    const compiler = compilerWith({ schema, target });
    for (const { name, text } of cases) {
      if (/ by |distinct|[=<>] (record|dx|v|base)\.|in (dx|base)\./.test(text)) {
        const [{ code, hint, line }] = errorsOf(compiler, text);
        assert.equal([code, line], ['needs-recheck', 1], name);
        assert.match(hint, '"count" and "ids"');
      } else outputOf(compiler, text);
      assert.ok(compiler.explain(text).ok, name);
    }
  }
});

test('explain is exact about window ends, ties and missing values', () => {
  const explained = (text, timeZone?) =>
    (compilerWith({ schema, timeZone }).explain(text) as any).text;
  assert.fixture(
    explained(
      'at most 1 last condition by start as dx {} having lab { time in dx.start .. dx.start + 1M }',
      'Europe/Oslo',
    ),
    `Records where
  - take the rows of condition, calling each dx, and then:
    - keep those with the latest start (rows that tie are all kept, and a row without start is dropped)
    - keep those for which this holds:
      - some row of lab satisfies this:
        - time is on or after the whole day of dx.start and on or before the whole day of (dx.start plus 1 month) (on the calendar of Europe/Oslo; a day past the month's end becomes its last day; never when time or dx.start has no value)
    - at most 1 row is left (a record with no rows counts)
An engine cannot decide this alone: it selects candidates, which are rechecked.`,
  );
  assert.match(
    explained('lab as l {} having lab { visit != l.visit, time < l.time - 2h }'),
    /no value of visit is l.visit \(also when visit or l.visit has no value\)\n.*time is before l.time minus 2 hours/,
  );
});

test('lookalikes earn a warning, and what they look like earns none', () => {
  const warnings = (text) => inMemory.validate(text).diagnostics.map(({ code }) => code);
  assert.equal(warnings('at least 2 of (lab { value > 9 }, lab { value > 9 })'), ['repeated-term']);
  assert.equal(warnings('lab.code = "a1c" and sex = "F" and lab.value > 9'), ['separate-rows']);
  for (const text of [
    'at least 2 of (lab { value > 9 }, lab { value > 8 })',
    'lab { code = "a1c" } and lab { value > 9 }',
    'lab.code = "a1c" or lab.value > 9',
    'lab.code = "a1c" and drug.dose > 9',
    'lab as l {} having (l.code = "a1c" and l.value > 9)',
  ]) {
    assert.equal(warnings(text), [], text);
  }
});

test('what cannot be compared is refused with its cause', () => {
  for (const [text, code] of [
    ['lab as l { code = l.code with { case_insensitive: true } }', 'invalid-option'],
    ['lab as l { value > l.value + 3d }', 'invalid-reference'],
    ['lab as l { time > l.time * 2 }', 'invalid-reference'],
    ['lab as l { code = l.code + 1 }', 'invalid-reference'],
    ['at least 2 distinct value/d of lab {}', 'invalid-count'],
    ['first visit by procedure.time {}', 'field-outside-row'],
    ['first visit by procedure {}', 'wrong-field-type'],
    ['union(lab {}, record { sex = "F" })', 'invalid-union'],
  ]) {
    assert.is(errorOf(inMemory, text).code, code, text);
  }
  assert.is(errorOf(plain, 'first a.b by c {}').code, 'needs-mapping');
});

test.run();
