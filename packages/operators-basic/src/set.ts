import { defineOperator, ids } from '@harvestql/core';
import { EMPTY_LIST } from './empty-list.js';

export const set = defineOperator({
  name: 'set',
  summary: "The record's id is in the list.",
  field: false,
  value: { type: 'array', items: { type: ['string', 'integer'] } },
  lower({ value, warn }) {
    if (value.length === 0) warn(EMPTY_LIST);
    return ids(value);
  },
  describe: ({ value, show }) => `the record's id is one of ${show(value) || 'an empty list'}`,
  describeNegation: ({ value, show }) =>
    `the record's id is none of ${show(value) || 'an empty list'}`,
});
