import { codeOperators } from 'harvestql';

export const plugin = codeOperators({
  hierarchy: [
    ['E11', 'E11.2'],
    ['E11.2', 'E11.21'],
    ['E11', 'E11.9'],
    ['E11.21', 'E11.21'],
    [1, 2],
    [2, 1],
  ],
});

export const cases = {
  mapping: { code: { type: 'keyword' }, concept: { type: 'long' }, day: { type: 'date' } },
  records: {
    top: { code: 'E11', concept: 1 },
    deep: { code: ['I10', 'E11.21'], concept: 2 },
    beside: { code: 'E11.9', concept: 3 },
    alike: { code: 'E11.8' },
    none: {},
  },
  valid: [
    { param: { id: 'code', value: 'E11' }, ids: ['top', 'deep', 'beside'] },
    { param: { id: 'code', value: ['E11.2', 'E11.9'] }, ids: ['deep', 'beside'] },
    {
      param: { id: 'code', operator: '-under', value: 'E11.2' },
      ids: ['top', 'beside', 'alike', 'none'],
    },
    { param: { id: 'concept', value: 2 }, ids: ['top', 'deep'] },
    { param: { id: 'code', value: 'E11.8' }, ids: ['alike'], warnings: ['unknown-code'] },
    { param: { id: 'code', value: [] }, ids: [], warnings: ['empty-list'] },
  ],
  invalid: [
    { param: { id: 'day', value: 'E11' }, code: 'wrong-field-type' },
    { param: { id: 'code', value: 250.1 }, code: 'invalid-value' },
  ],
};
