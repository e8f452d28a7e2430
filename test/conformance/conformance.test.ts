import { readFileSync } from 'node:fs';
import { conformance, testTarget } from '@harvestql/testing';
import { es2, es7, memory } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtIns, compilerWith, errorsOf, schema, selectedBy } from '../support/compilers.js';

test('the memory target passes every case', () =>
  testTarget(memory(), { plugins: builtIns(), select: selectedBy }));

for (const target of [es7(), es2(), es2({ legacy: true }), memory()]) {
  test(`${target.name} refuses every invalid case at its pointer`, () => {
    const [unmapped, mapped] = [compilerWith({ target }), compilerWith({ target, schema })];
    for (const { name, query, pointer, needsMapping } of conformance.invalid) {
      for (const compiler of needsMapping ? [mapped] : [mapped, unmapped]) {
        for (const input of [query, JSON.stringify(query)]) {
          for (const error of errorsOf(compiler, input)) {
            assert.ok(error.pointer.startsWith(pointer), `${name}: ${error.pointer}`);
            assert.is.not(error.code, 'plugin-failed', name);
          }
          assert.not.ok(compiler.validate(input).ok, name);
        }
      }
    }
  });
}

test('the legacy layout is the one that the original evaluator documents, with a warning', () => {
  const expected = JSON.parse(readFileSync('test/fixtures/example.es2-legacy.json', 'utf8'));
  const compiler = compilerWith({ target: es2({ legacy: true }) });
  const result = compiler.compile(readFileSync('examples/query.json'));
  assert.equal(result.ok && result.output, expected);
  assert.equal(
    result.diagnostics.map(({ severity, code }) => [severity, code]),
    [['warning', 'legacy-layout']],
  );
});

test.run();
