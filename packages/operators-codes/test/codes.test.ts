import { testOperator } from '@harvestql/testing';
import { codeHierarchy, codeOperators, memory, provide, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, errorOf, outputOf } from '../../../test/support/compilers.js';
import { cases, plugin } from './cases.js';

test('under selects a code and its descendants', () => testOperator(plugin, cases));

test('an exclusion keeps to one row', () => {
  const schema = schemaFromMapping({
    dx: { type: 'nested', properties: { code: { type: 'keyword' } } },
  });
  const selects = outputOf(
    compilerWith({ schema, target: memory(), extra: [plugin] }),
    'let a = ["E11"] let b = ["E11.2"] dx { code under $a, code not under $b }',
  );
  const having = (...codes) => selects({ dx: codes.map((code) => ({ code })) });
  assert.equal([having('E11.21'), having('E11.21', 'E11.9'), having('I10')], [false, true, false]);
});

test('another plugin can provide the hierarchy, and one must', () => {
  const endless = { childrenOf: (code) => (code.length < 6 ? [`${code}0`, `${code}1`] : []) };
  const own = { name: 'own', provides: [provide(codeHierarchy, [], () => endless)] };
  const compiler = compilerWith({ extra: [codeOperators(), own], limits: { maxValues: 10 } });
  assert.equal(outputOf(compiler, 'code under "abcde"').query.bool.filter, [
    { terms: { code: ['abcde', 'abcde0', 'abcde1'] } },
  ]);
  assert.is(errorOf(compiler, 'code under "a"').code, 'input-limit');
  assert.throws(
    () => compilerWith({ extra: [codeOperators()] }),
    /"codes" needs the service "codeHierarchy"/,
  );
});

test.run();
