import type { Plugin } from '@harvestql/core';
import { near } from './near.js';
import { contains, prefix, regexp, wildcard } from './patterns.js';
import { phrasePrefix } from './phrase-prefix.js';
import { query } from './query.js';
import { fuzzy, match, phrase } from './words.js';

/**
 * `match`, `query`, `phrase`, `fuzzy`, `prefix`, `contains`, `wildcard` and `regexp`, and those of
 * `proximityOperators`.
 */
export function textOperators(): Plugin {
  const operators = [match, query, phrase, fuzzy, prefix, contains, wildcard, regexp];
  return { name: 'text', operators: [...operators, phrasePrefix, near] };
}

/** Only `phrase_prefix` and `near`. Each gives way to another plugin's operator of its name. */
export function proximityOperators(): Plugin {
  return { name: 'proximity', operators: [phrasePrefix, near] };
}

export { parseExpression, type Expression } from './parse-expression.js';
