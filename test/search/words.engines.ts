import { es7, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { engines, withIndex } from '../support/engines.js';
import { noteCases, noteMapping, notes } from './random-notes.js';
import { asRecords, assertAgreement, engineOf, errorsOf, onEngine, queryOf } from './support.js';

const folded = { type: 'custom', tokenizer: 'standard', filter: ['lowercase', 'asciifolding'] };
const stopped = { type: 'standard', stopwords: ['no', 'pains'] };
/** The small builds of the others lack the filter. */
const FOLDING = ['es2', 'es5', 'os3'];
const SINCE_6 = ['es6', 'es7', 'es8', 'es9', 'os2', 'os3'];
const VARIANTS: [id: string, definition: object, only?: string[]][] = [
  ['folded', { type: 'text', analyzer: 'folded' }, FOLDING],
  ['stopped', { type: 'text', analyzer: 'stopped' }],
  ['parent', { type: 'keyword', fields: { words: { type: 'text' } } }],
  ['prefixes', { type: 'text', index_prefixes: {} }, SINCE_6],
  ['phrases', { type: 'text', index_phrases: true }, SINCE_6],
  ['typed', { type: 'search_as_you_type' }, ['os3']],
  ['sourced', { type: 'match_only_text' }, ['os2', 'os3']],
];

const many = asRecords(Array.from({ length: 3000 }, (_, at) => ({ note: `chest pa${at} now` })));

for (const { name, url } of engines) {
  test(`near and phrase_prefix select what memory does, on ${name}`, () =>
    withIndex(url, noteMapping({ type: 'text' }), notes, (index) =>
      assertAgreement(
        noteCases.map(({ query }) => query),
        index,
        notes,
      ),
    ));

  test(`so they do on other kinds of text, or are refused, on ${name}`, async () => {
    const variants = VARIANTS.filter(([, , only]) => only?.includes(name) ?? true);
    const properties = Object.fromEntries(variants);
    const records = asRecords(
      notes.map(({ _source }: any) =>
        Object.fromEntries(variants.map(([id]) => [id, _source.note])),
      ),
    );
    const analyzer = { stopped, ...(FOLDING.includes(name) && { folded }) };
    const body = { settings: { analysis: { analyzer } }, mappings: { properties } };
    const schema = schemaFromMapping(
      body,
      /^(?:es|os)\d$/.test(name) ? { engine: engineOf(name) } : {},
    );
    await withIndex(url, body, records, async (index) => {
      for (const [id] of variants) {
        const queries = noteCases
          .filter(({ param }, at) => param.operator === 'phrase_prefix' || at % 6 === 0)
          .map(({ param }) => queryOf({ ...param, id }))
          .filter((query) => errorsOf(query, index.target, schema).length === 0);
        await assertAgreement(queries, index, records, schema);
      }
    });
  });

  test(`thousands of expansions, far values and the limits of a query, on ${name}`, () => {
    const records = [...many, { _id: '3000', _source: { note: ['denies', 'pain', 'knee'] } }];
    return withIndex(url, noteMapping({ type: 'text' }), records, async (index) => {
      const count = async (query) => (await onEngine(query, index)).length;
      assert.is(await count('note phrase_prefix "chest pa"'), 3000);
      assert.is(await count('note phrase_prefix "pa"'), 3001);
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
