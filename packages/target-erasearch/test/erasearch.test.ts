import { conformance } from '@harvestql/testing';
import fc from 'fast-check';
import { erasearch, schemaFromMapping, SetupError } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { anyQuery, RUNS, SEED } from '../../../test/proof/random-queries.js';
import { MAPPING } from '../../../test/proof/world.js';
import { compilerWith, errorOf, outputOf, schema, times } from '../../../test/support/compilers.js';

const compiler = compilerWith({ target: erasearch(), schema });

/** The documented clauses, each with the keys that its body may have. */
const SUBSET = {
  bool: /^(must|should|must_not)$/,
  term: /./,
  range: /./,
  exists: /^field$/,
  multi_match: /^(query|fields|type)$/,
  query_string: /^(query|fields|default_field|lenient)$/,
};

function checkClause(clause, seen: Set<string>) {
  const [[kind, body], ...others] = Object.entries<any>(clause);
  assert.ok(kind in SUBSET && others.length === 0, kind);
  seen.add(kind);
  for (const key of Object.keys(body)) assert.match(key, SUBSET[kind]);
  if (kind === 'multi_match') assert.match(body.type, /^phrase(_prefix)?$/);
  if (kind === 'query_string') assert.not.match(body.query.replace(/\\./g, ''), /[~^]/);
  if (kind !== 'bool') return;
  // Beside another key, `should` would be optional.
  if (body.should) assert.equal(Object.keys(body), ['should']);
  for (const list of Object.values<any[]>(body)) {
    assert.ok(list.length > 0);
    for (const inner of list) checkClause(inner, seen);
  }
}

test('it writes nothing outside the documented subset', () => {
  const { base, mapped, extended } = conformance;
  const written = [...base, ...mapped, ...extended].map(({ query }) => query);
  const random = fc.sample(anyQuery, { seed: SEED, numRuns: RUNS, unbiased: true });
  const seen = new Set<string>();
  for (const [options, queries] of [
    [{ schema }, [...written, 'note query "can*"']],
    [{}, written],
    [{ schema: schemaFromMapping(MAPPING), optimize: false }, random],
  ] as const) {
    const own = compilerWith({ target: erasearch(), ...options });
    for (const result of queries.map((query) => own.compile(query))) {
      if (!result.ok) continue;
      assert.equal(Object.keys(result.output), ['query']);
      checkClause(result.output.query, seen);
    }
  }
  assert.equal([...seen].sort(), Object.keys(SUBSET).sort());
});

test('a list and the words of a text become single tests', () => {
  const phrase = (query) => ({ multi_match: { query, type: 'phrase', fields: ['note'] } });
  assert.equal(outputOf(compiler, 'sex in ["F", "M"] and note match "Ear pain"').query.bool.must, [
    { bool: { should: [{ term: { sex: 'F' } }, { term: { sex: 'M' } }] } },
    { bool: { should: [phrase('ear'), phrase('pain')] } },
  ]);
});

test('it refuses the rest, at its place', () => {
  for (const refused of [
    'visit { site = "north" }',
    'record set [1]',
    'code regexp "a.*"',
    'note fuzzy "cancer"',
    'note phrase "ear pain" with { slop: 1 }',
    'note match "a b c" with { minimum_should_match: 2 }',
    'at least 2 of (race = "a", weight > 1, code defined)',
  ]) {
    const { code, message, column } = errorOf(compiler, `sex = "F" and ${refused}`);
    assert.match(code, /^(unsupported-by-target|needs-recheck)$/, refused);
    assert.match(message, /erasearch/i);
    assert.ok(column > 14, refused);
  }
  const unmapped = errorOf(compilerWith({ target: erasearch() }), 'note match "ear pain"');
  assert.match(unmapped.message, 'a mapping must give "note" the standard analyser');
});

test('it keeps to the engine limits', () => {
  const query = `code in ${JSON.stringify(times(1025, String))}`;
  assert.is(errorOf(compiler, query).code, 'engine-limit');
  outputOf(compilerWith({ target: erasearch({ engineLimits: { maxClauses: 2000 } }) }), query);
  assert.throws(
    () => erasearch({ limits: {} } as any),
    (thrown) => thrown instanceof SetupError,
  );
});

test.run();
