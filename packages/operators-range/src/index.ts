import type { Plugin } from '@harvestql/core';
import { between, gt, gte, lt, lte } from './comparisons.js';

/** `gt`, `gte`, `lt`, `lte` and `range`. */
export function rangeOperators(): Plugin {
  return { name: 'range', operators: [gt, gte, lt, lte, between] };
}
