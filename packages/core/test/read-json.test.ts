import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith } from '../../../test/support/compilers.js';

const NUMBERS =
  '0 -0 7 100 1000 1e3 1e20 1e21 1e999 1e-400 1e-3 0.001 0.5 1.0 12e2 123456789012345 9007199254740993 1.00000000000000001';
const scalar = fc.constantFrom(
  ...NUMBERS.split(' '),
  '""',
  '"a"',
  '"\\u0061"',
  'true',
  'false',
  'null',
);
const { json } = fc.letrec<{ json: string }>((tie) => ({
  json: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('json'), { maxLength: 3 }).map((items) => `[${items}]`),
    fc
      .array(fc.tuple(fc.constantFrom('""', '"a"', '"__proto__"'), tie('json')), { maxLength: 3 })
      .map((members) => `{${members.map((member) => member.join(':'))}}`),
  ),
}));

test('text without white space is read as it is with a comment, which JSON.parse cannot read', () => {
  let read;
  const setup = (hooks) => hooks.parse.tap('spy', (value) => void (read = value));
  const compiler = compilerWith({ extra: [{ name: 'spy', setup }] });
  const outcome = (text) => {
    read = undefined;
    const codes = compiler.validate(text).diagnostics.map(({ code }) => code);
    return [JSON.stringify(read), codes];
  };
  // The saving of a short spelling must not hide the length of a repeated key.
  const examples: [string][] = [
    ['[1e5,1e3,1e3,{"":0,"":0}]'],
    ['[1e999,1e4,{"":0,"":0}]'],
    ['[1e8,1e-400]'],
  ];
  const property = fc.property(json, (value) => {
    assert.equal(outcome(`{"a":${value}}`), outcome(`{"a":${value}/**/}`));
  });
  fc.assert(property, { examples, seed: 1, numRuns: Number(process.env.HARVESTQL_RUNS ?? 1000) });
});

test.run();
