import type { Condition } from './condition.js';

export type ConditionKind = Condition['kind'];

/** The kinds of the first release: all that a plugin or target knows unless it says otherwise. */
export const BASIC_KINDS: readonly ConditionKind[] = [
  'and',
  'or',
  'not',
  'nested',
  'constant',
  'ids',
  'exists',
  'terms',
  'range',
  'text',
  'pattern',
  'native',
];
