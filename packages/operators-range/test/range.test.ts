import { rangeOperators } from '@harvestql/operators-range';
import { testOperator } from '@harvestql/testing';
import { test } from 'uvu';

const records = {
  low: { n: 1, at: '2003-01-01' },
  high: { n: 9, at: '2003-12-31T23:59:59Z' },
  both: { n: [0, 10] },
  none: {},
};

for (const mapping of [undefined, { n: { type: 'integer' }, at: { type: 'date' } }]) {
  test(mapping ? 'with a mapping' : 'without a mapping', () =>
    testOperator(rangeOperators(), {
      mapping,
      records,
      valid: [
        { param: { id: 'n', operator: 'gt', value: 9 }, ids: ['both'] },
        { param: { id: 'n', operator: 'gte', value: 9 }, ids: ['high', 'both'] },
        { param: { id: 'n', operator: 'lt', value: 1 }, ids: ['both'] },
        { param: { id: 'n', operator: 'lte', value: 1 }, ids: ['low', 'both'] },
        { param: { id: 'n', operator: 'range', value: [1, 9] }, ids: ['low', 'high'] },
        { param: { id: 'n', operator: 'range', values: [null, 0] }, ids: ['both'] },
        ...Object.entries({ from: ['high'], to: ['low'], both: [] }).map(([exclude, ids]) => ({
          param: { id: 'n', operator: 'range', value: [1, 9], options: { exclude } },
          ids,
        })),
        { param: { id: 'n', operator: '-range', value: [1, 9] }, ids: ['both', 'none'] },
        { param: { id: 'at', operator: 'lte', value: '2003' }, ids: ['low', 'high'] },
        { param: { id: 'at', operator: 'gt', value: '1/1/2003' }, ids: ['high'] },
      ],
      invalid: [
        { param: { id: 'n', operator: 'range', value: [9, 1] }, code: 'backwards-range' },
        { param: { id: 'n', operator: 'range', value: [null, null] }, message: 'at least one end' },
        { param: { id: 'n', operator: 'gt', value: true }, code: 'invalid-value' },
        { param: { id: 'at', operator: 'gt', value: '12/31/2003' }, message: 'no month 31' },
        { param: { id: 'at', operator: 'gt', value: '31/02/2003' }, message: 'has 28 days' },
        { param: { id: 'at', operator: 'gt', value: '01/01/98' }, message: 'four digits' },
      ],
    }),
  );
}

test.run();
