import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { interpretSchema } from '../src/base/schema/interpret-schema.js';
import {
  compileWith,
  createAjv,
  createSchemaCompiler,
} from '../src/base/schema/schema-compiler.js';
import { reportSchemaErrors } from '../src/stages/validate/schema-errors.js';

const key = fc.constantFrom('a', 'b/~', 'x-a', 'toString', '__proto__');
const scalar = fc.constantFrom<any>(null, true, 0, 1, 1.5, 2, NaN, Infinity, '', ' ', 'a', '😀');
const typeName = fc.constantFrom(
  ...'string number integer boolean null array object text'.split(' '),
);
const BOUNDS = ['min', 'max']
  .flatMap((end) => ['imum', 'Items', 'Length', 'Properties'].map((what) => end + what))
  .concat('exclusiveMinimum', 'exclusiveMaximum');
const few = (item) => fc.array(item, { maxLength: 2 });
const members = (item) => few(fc.tuple(key, item)).map(Object.fromEntries);
const { data, schema } = fc.letrec((tie) => ({
  data: fc.oneof({ maxDepth: 2 }, scalar, few(tie('data')), members(tie('data'))),
  schema: fc
    .array(
      fc.oneof(
        { maxDepth: 2 },
        fc.tuple(fc.constant('type'), fc.oneof(typeName, few(typeName))),
        fc.tuple(fc.constantFrom(...BOUNDS), scalar),
        fc.tuple(fc.constant('enum'), few(scalar)),
        fc.tuple(
          fc.constantFrom('const', 'title', 'examples', 'default', 'deprecated', '$comment'),
          fc.oneof(scalar, few(scalar)),
        ),
        fc.tuple(fc.constant('required'), few(key)),
        fc.tuple(fc.constant('pattern'), fc.constantFrom('\\S', '^.$', '(')),
        fc.tuple(fc.constantFrom('additionalProperties', 'description', 'typo'), fc.boolean()),
        fc.constant(['patternProperties', { '^x-': {} }]),
        fc.tuple(fc.constantFrom('items', 'not', 'additionalProperties'), tie('schema')),
        fc.tuple(fc.constantFrom('anyOf', 'oneOf', 'allOf', 'items'), few(tie('schema'))),
        fc.tuple(fc.constant('properties'), members(tie('schema'))),
      ),
      { maxLength: 3 },
    )
    .map(Object.fromEntries),
}));

/** What a user would be told. The order of the reports is not compared. */
function reportsOf(findErrors, value) {
  const reports: string[] = [];
  const reporter: any = { report: (report) => reports.push(JSON.stringify(report)) };
  const errors = findErrors(value);
  reportSchemaErrors(errors ?? [], 'a value', '', 'invalid-value', reporter);
  return errors && [...new Set(reports)].sort();
}

function interpreted(each) {
  try {
    return interpretSchema(each);
  } catch {
    return undefined;
  }
}

test('a schema that is interpreted is one that ajv compiles, and both find the same errors', () => {
  const ajv = createAjv();
  const property = fc.property(schema, fc.array(data, { minLength: 20 }), (each, values) => {
    const findErrors = interpreted(each);
    fc.pre(findErrors !== undefined);
    const compiled = compileWith(ajv, each as never);
    for (const value of values)
      assert.equal(reportsOf(findErrors, value), reportsOf(compiled, value));
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.HARVESTQL_RUNS ?? 1000) });
});

test('a bad schema throws at once, and ajv checks an unusual one', () => {
  const compile = createSchemaCompiler();
  for (const bad of [{ type: 'text' }, { typo: 1 }, { enum: [] }, { items: { pattern: '(' } }]) {
    assert.throws(() => compile(bad));
  }
  const findErrors = compile({ uniqueItems: true });
  assert.equal([findErrors([1, 2]), findErrors([1, 1])?.[0].keyword], [undefined, 'uniqueItems']);
});

test.run();
