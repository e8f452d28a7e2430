import type { Plugin } from '@harvestql/core';
import { contains, prefix, regexp, wildcard } from './patterns.js';
import { query } from './query.js';
import { fuzzy, match, phrase } from './words.js';

/** `match`, `query`, `phrase`, `fuzzy`, `prefix`, `contains`, `wildcard` and `regexp`. */
export function textOperators(): Plugin {
  return {
    name: 'text',
    operators: [match, query, phrase, fuzzy, prefix, contains, wildcard, regexp],
  };
}

export { parseExpression, type Expression } from './parse-expression.js';
