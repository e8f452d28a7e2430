import { standardWords } from '@harvestql/core/reading';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { call, engines } from '../support/engines.js';

const mix = (chars) => fc.string({ unit: fc.constantFrom(...chars), maxLength: 12, size: 'max' });
const ASCII = 'aZ19 _.,:;\'-@/"';
const texts = [
  ...fc.sample(mix(ASCII), { seed: 1, numRuns: 500 }),
  ...fc.sample(mix(`${ASCII}éÜßΣİя٣’·\u0301\u00ad日ひカ한`), { seed: 2, numRuns: 500 }),
  'ภาษาไทย צה"ל µg/ml 37,5°C ½ ⅳ',
  'x'.repeat(600),
];

for (const { name, url } of engines) {
  test(`${name} splits text into the same words`, async () => {
    for (const text of [texts.slice(0, 500).join('\n'), texts.slice(500).join('\n')]) {
      const { tokens } = await call(url, 'POST', '/_analyze', { analyzer: 'standard', text });
      const expected = tokens.map(({ token }) => token);
      assert.equal(text.split('\n').flatMap(standardWords), expected);
    }
  });
}

test.run();
