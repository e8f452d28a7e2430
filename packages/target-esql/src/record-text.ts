import type { Condition, TextCondition } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { hasKnownWords, isUnmapped } from './field-traits.js';
import { test, type Formula } from './formula.js';
import { call } from './print.js';
import { columnName, inQuotes, luceneTerm } from './quoting.js';
import { refuse } from './refusal.js';

const COLUMN_TYPES = [undefined, 'keyword', 'text', 'match_only_text'];

/**
 * Lucene's syntax drops a clause in which the analyser finds no word. So a search shares a QSTR
 * with other tests only if it surely has a word.
 */
export function surelyHasWords(leaf: TextCondition): boolean {
  return hasKnownWords(leaf) && (leaf.field.type === 'keyword' || /^[\t-~]*$/.test(leaf.text));
}

export function matchCall({ field, text, words, search }: TextCondition): Formula {
  if (!COLUMN_TYPES.includes(field.mappedAs) || search.mode !== 'words') {
    refuse(`cannot run this word search on ${quote(field.path)}, whose type is ${field.mappedAs}`);
  }
  const { minimum, fuzziness } = search;
  const options = {
    ...(minimum === 'all' ? { operator: 'AND' } : minimum > 1 && { minimum_should_match: minimum }),
    // Without the rewrite, an engine stops at the 50 nearest words of each shard.
    ...(fuzziness && {
      fuzziness: String(fuzziness).toUpperCase(),
      fuzzy_rewrite: 'constant_score',
    }),
  };
  return test('esql', call('MATCH', text, options, columnName(field.path)), words.length || 1);
}

/** One search in a QSTR of its own, in which the analyser's stop words drop out as they should. */
export function searchCall(leaf: TextCondition): Formula {
  const { field, search, words } = leaf;
  const needsAll = search.mode === 'expression' && search.operator === 'and';
  const query = `${fieldName(field.path)}:${luceneSearch(leaf)}`;
  const options = needsAll ? { default_operator: 'AND' } : {};
  return test('esql', call('QSTR', query, options), words.length || 1);
}

export function fieldName(path: string): string {
  if (path === '_exists_') refuse('reads the field name "_exists_" as an operator');
  return luceneTerm(path);
}

/** What follows the field's name. */
export function luceneSearch(node: Condition): string {
  if (node.kind === 'not') return `(NOT ${luceneSearch(node.term)})`;
  if (node.kind === 'and' || (node.kind === 'or' && node.minimum === 1)) {
    return `(${node.terms.map(luceneSearch).join(` ${node.kind.toUpperCase()} `)})`;
  }
  if (node.kind !== 'text') return refuse('cannot write this search expression');
  const { field, text, words, search } = node;
  switch (search.mode) {
    case 'expression':
      return luceneSearch(search.expansion);
    case 'phrase':
      return inQuotes(text) + (search.slop ? `~${search.slop}` : '');
    case 'word-prefix':
      return `${luceneTerm(isUnmapped(field) ? text : (words[0] ?? text))}*`;
    case 'words':
      // Even when it is escaped, the sign makes a range.
      if (/^[<>]/.test(text)) refuse('reads a word that starts with < or > as a range');
      if (search.fuzziness) refuse('cannot write a fuzzy word in this search expression');
      return luceneTerm(text);
  }
}
