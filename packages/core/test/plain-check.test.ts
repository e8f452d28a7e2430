import { Ajv } from 'ajv';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { plainCheck } from '../src/base/schema/plain-check.js';
import { AJV_OPTIONS, createSchemaCompiler } from '../src/base/schema/schema-compiler.js';

const key = fc.constantFrom('a', 'b', 'x-a', 'toString', '__proto__');
const scalar = fc.constantFrom<any>(null, true, 0, 1, 1.5, 2, NaN, Infinity, '', ' ', 'a', '😀');
const typeName = fc.constantFrom(...'string number integer null array object text'.split(' '));
const few = (item) => fc.array(item, { maxLength: 2 });
const members = (item) => few(fc.tuple(key, item)).map(Object.fromEntries);
const { data, schema } = fc.letrec((tie) => ({
  data: fc.oneof({ maxDepth: 2 }, scalar, few(tie('data')), members(tie('data'))),
  schema: fc
    .array(
      fc.oneof(
        { maxDepth: 2 },
        fc.tuple(fc.constant('type'), fc.oneof(typeName, few(typeName))),
        fc.tuple(
          fc.constantFrom('minimum', 'maximum', 'minItems', 'maxItems', 'minLength'),
          scalar,
        ),
        fc.tuple(fc.constant('enum'), few(scalar)),
        fc.tuple(fc.constantFrom('const', 'title', 'examples'), fc.oneof(scalar, few(scalar))),
        fc.tuple(fc.constant('required'), few(key)),
        fc.tuple(fc.constant('pattern'), fc.constantFrom('\\S', '(')),
        fc.tuple(fc.constantFrom('additionalProperties', 'description', 'typo'), fc.boolean()),
        fc.constant(['patternProperties', { '^x-': {} }]),
        fc.tuple(fc.constant('items'), tie('schema')),
        fc.tuple(fc.constant('anyOf'), few(tie('schema'))),
        fc.tuple(fc.constant('properties'), members(tie('schema'))),
      ),
      { maxLength: 3 },
    )
    .map(Object.fromEntries),
}));

test('a plain schema is one that ajv compiles, and ajv accepts what it accepts', () => {
  const ajv = new Ajv(AJV_OPTIONS);
  const property = fc.property(schema, fc.array(data, { minLength: 20 }), (each, values) => {
    const check = plainCheck(each);
    fc.pre(check !== undefined);
    const compiled = ajv.compile(each as object);
    return values.every((value) => !check!(value) || compiled(value));
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.HARVESTQL_RUNS ?? 1000) });
});

test('a bad schema throws at once, and a much used one gives the same answers', () => {
  const compile = createSchemaCompiler();
  for (const bad of [{ type: 'text' }, { typo: 1 }, { enum: [] }, { items: { pattern: '(' } }]) {
    assert.throws(() => compile(bad));
  }
  const check = compile({ type: 'integer' });
  for (let value = 0; value < 2000; value++) assert.ok(check(value));
  assert.not(check(0.5));
  assert.is(check.errors![0].keyword, 'type');
});

test.run();
