import { basicOperators } from '@harvestql/operators-basic';
import { testOperator } from '@harvestql/testing';
import { test } from 'uvu';

const records = { 1: { tags: ['a', 'b'] }, 2: { tags: 'A' }, 3: { tags: [] }, 4: { tags: '' } };
const tags = (operator, value?, options?) => ({ id: 'tags', operator, value, options });

for (const mapping of [undefined, { tags: { type: 'keyword' } }]) {
  test(mapping ? 'with a mapping' : 'without a mapping', () =>
    testOperator(basicOperators(), {
      mapping,
      records,
      valid: [
        { param: { operator: 'set', values: [1, '3', 9] }, ids: [1, 3] },
        { param: { id: '_id', operator: 'set', value: [2] }, ids: [2] },
        { param: tags('set', [2]), ids: [2], warnings: ['unused-id'] },
        { param: { operator: 'set', value: [] }, ids: [], warnings: ['empty-list'] },
        { param: tags('eq', 'a'), ids: [1] },
        { param: tags('Eq', 'a', { case_insensitive: true }), ids: [1, 2] },
        { param: tags('-eq', 'a'), ids: [2, 3, 4] },
        { param: tags('member', 'b'), ids: [1] },
        { param: tags('one', ['A', '']), ids: [2, 4] },
        { param: tags('one', []), ids: [], warnings: ['empty-list'] },
        { param: tags('subset', ['b', 'a', 'a']), ids: [1] },
        { param: tags('subset', ['a', 'A']), ids: [] },
        { param: tags('defined'), ids: [1, 2, 4] },
        { param: tags('nonempty'), ids: [1, 2, 4] },
        { param: tags('undefined'), ids: [3] },
        { param: tags('-empty'), ids: [1, 2, 4] },
      ],
      invalid: [
        { param: { operator: 'set', value: [''] }, message: 'not a record id' },
        { param: { operator: 'set', value: [1.5] }, code: 'invalid-value' },
        { param: tags('eq', ['a']), message: 'not a list' },
        { param: { id: 'tags', operator: 'eq', values: ['a'] }, code: 'unexpected-value' },
        { param: tags('one', ['a', null]), message: 'Item 2' },
        { param: tags('subset', []), message: 'must not be empty' },
        { param: tags('subset', ['a'], { case_insensitive: true }), code: 'invalid-option' },
        { param: tags('--eq', 'a'), code: 'unknown-operator' },
      ],
    }),
  );
}

test.run();
