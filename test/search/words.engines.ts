import { es7, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { engines, withIndex } from '../support/engines.js';
import { noteCases, noteMapping, notes } from './random-notes.js';
import { asRecords, errorsOf, inMemory, onEngine, queryOf } from './support.js';

const analysis = {
  analyzer: {
    folded: { type: 'custom', tokenizer: 'standard', filter: ['lowercase', 'asciifolding'] },
    stopped: { type: 'standard', stopwords: ['no', 'pains'] },
  },
};
const MODERN = ['es7', 'es8', 'es9', 'os2', 'os3'];
const VARIANTS: [definition: object, only?: string[]][] = [
  [{ type: 'text', analyzer: 'folded' }],
  [{ type: 'text', analyzer: 'stopped' }],
  [{ type: 'keyword', fields: { words: { type: 'text' } } }],
  [{ type: 'text', index_prefixes: {} }, ['es6', ...MODERN]],
  [{ type: 'text', index_phrases: true }, ['es6', ...MODERN]],
  [{ type: 'match_only_text' }, ['os2', 'os3']],
];

const many = asRecords(
  Array.from({ length: 5000 }, (_, at) => ({ note: `chest pa${at.toString(36)} now` })),
);

for (const { name, url } of engines) {
  test(`near and phrase_prefix select what memory does, on ${name}`, () =>
    withIndex(url, noteMapping({ type: 'text' }), notes, async (index) => {
      for (const { query } of noteCases) {
        const expected = inMemory(query, notes, index.schema);
        assert.equal(await onEngine(query, index), expected, JSON.stringify(query));
      }
    }));

  test(`so they do on other kinds of text, or are refused, on ${name}`, async () => {
    const variants = VARIANTS.filter(([, only]) => only?.includes(name) ?? true);
    const properties = Object.fromEntries(variants.map(([field], at) => [`n${at}`, field]));
    const records = asRecords(
      notes.map(({ _source }: any) =>
        Object.fromEntries(Object.keys(properties).map((id) => [id, _source.note])),
      ),
    );
    const body = { settings: { analysis }, mappings: { properties } };
    const schema = schemaFromMapping(body);
    await withIndex(url, body, records, async (index) => {
      for (const id of Object.keys(properties)) {
        const queries = noteCases
          .filter(({ param }, at) => param.operator === 'phrase_prefix' || at % 6 === 0)
          .map(({ param }) => queryOf({ ...param, id }))
          .filter((query) => errorsOf(query, index.target, schema).length === 0);
        assert.ok(queries.length > 0);
        for (const query of queries) {
          const label = JSON.stringify([properties[id], query]);
          assert.equal(await onEngine(query, index, schema), inMemory(query, records, schema), label);
        }
      }
    });
  });

  test(`thousands of expansions, far values and the limits of a query, on ${name}`, () => {
    const records = [...many, { _id: '5000', _source: { note: ['denies', 'pain', 'knee'] } }];
    return withIndex(url, noteMapping({ type: 'text' }), records, async (index) => {
      const count = async (query) => (await onEngine(query, index)).length;
      assert.is(await count('note phrase_prefix "chest pa"'), 5000);
      assert.is(await count('note phrase_prefix "pa"'), 5001);
      const near = (value, options) => queryOf({ id: 'note', operator: 'near', value, options });
      assert.is(await count(near('pain knee', { distance: 99 })), 0);
      assert.is(await count(near('pain', { not_near: ['denies', 'knee'], distance: 99 })), 1);

      const words = (length) => Array.from({ length }, (_, at) => `w${at}`);
      assert.is(await count(near('pain', { not_near: words(1023) })), 1);
      const [tooMany] = errorsOf(near('pain', { not_near: words(1024) }), es7(), index.schema);
      assert.is(tooMany.code, 'engine-limit');
    });
  });
}

test.run();
