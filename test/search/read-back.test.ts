import { createCompiler, es2, es7, queryDslSyntax, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { noteCases, noteMapping } from './random-notes.js';
import { modern, placeMapping } from './random-places.js';
import { compiled, errorsOf, plugins } from './support.js';

const reader = (target, schema?, version?, own = plugins) =>
  createCompiler({ plugins: [...own, queryDslSyntax({ version })], target, schema });

/** A polygon that is cut comes back as an `or`, and a radius for version 2 to the millimetre. */
const leavesOf = (body) =>
  JSON.stringify(body)
    .replace(/(\.\d{3})\d+m"/g, '$1m"')
    .match(/"(?:nested|must_not|geo_\w+|span_\w+|match_phrase_prefix)":|"[\w.]+":[^[{,}]+/g)
    ?.filter((part) => !part.includes('minimum_should_match'));

for (const [target, version] of [[es7()], [es2(), 2]] as const) {
  test(`what ${target.name} writes is read back as the same clauses`, () => {
    for (const [mapping, cases] of [
      [noteMapping({ type: 'text' }), noteCases],
      [placeMapping, modern.cases],
    ] as const) {
      const schema = schemaFromMapping(mapping);
      const compiler = reader(target, schema, version);
      for (const { query } of cases) {
        if (errorsOf(query, target, schema).length > 0 && version === 2) continue;
        const body = compiled(query, target, schema);
        // One word is a `prefix`, which has a reader and tests of its own.
        if (JSON.stringify(body).includes('"prefix"')) continue;
        const again = compiler.compile(JSON.stringify(body));
        assert.ok(again.ok, JSON.stringify([again.diagnostics, body]));
        assert.equal(leavesOf(again.ok && again.output), leavesOf(body));
      }
    }
  });
}

const term = (value) => ({ span_term: { note: value } });
const box = { geo_bounding_box: { home: { top: 41, left: -76, bottom: 40, right: -74 } } };

test('what cannot be kept is refused, or needs the version', () => {
  const compiler = reader(es7());
  for (const [query, code] of [
    [box, 'needs-version'],
    [{ geo_distance: { distance: '5km', home: '40,-75' } }, 'needs-version'],
    [{ geo_distance: { distance: 5, distance_type: 'plane', home: [0, 0] } }, 'unsupported-clause'],
    [{ geo_bounding_box: { home: { top_left: 'dr', bottom_right: 'dr' } } }, 'unsupported-clause'],
    [{ match_phrase_prefix: { note: 'chest pa' } }, 'unsupported-clause'],
    [{ span_near: { clauses: [term('Chest'), term('pain')] } }, 'unsupported-clause'],
    [{ span_near: { clauses: [term('a'), term('b')], slop: 100 } }, 'unsupported-clause'],
    [
      { span_not: { include: term('a'), exclude: term('b'), pre: 2, post: 1 } },
      'unsupported-clause',
    ],
  ] as const) {
    const errors = compiler.compile({ query }).diagnostics.filter((d) => d.severity === 'error');
    assert.equal([...new Set(errors.map((error) => error.code))], [code], JSON.stringify(query));
  }
});

test("a span is not given to a stranger's near", () => {
  const near = { name: 'near', summary: 'Other.', value: {}, lower: () => assert.unreachable() };
  const own: any = [...plugins, { name: 'other', operators: [near] }];
  const { diagnostics } = reader(es7(), undefined, 7, own).compile({ query: term('pain') });
  assert.match(diagnostics[0].message, 'the plugin "other" has replaced');
});

test.run();
