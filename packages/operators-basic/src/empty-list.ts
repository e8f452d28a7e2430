import type { Problem } from '@harvestql/core';

export const EMPTY_LIST: Problem = {
  code: 'empty-list',
  message: 'The list is empty, so nothing is in it.',
};
