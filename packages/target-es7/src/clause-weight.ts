import type { Condition } from '@harvestql/core';
import { nativeSize } from './native-size.js';

/** How many clauses OpenSearch, the strictest engine, counts for a test. */
export function clauseWeight(node: Condition): number {
  switch (node.kind) {
    case 'and':
    case 'or':
      return node.terms.reduce((sum, term) => sum + clauseWeight(term), 0);
    case 'not':
    case 'nested':
    case 'count':
      return 1 + clauseWeight(node.term);
    case 'text':
      if (node.search.mode === 'expression') return clauseWeight(node.search.expansion);
      return node.search.mode === 'words' ? Math.max(1, node.words.length) : 1;
    case 'terms': {
      // A test on a number, date or address runs on the index or on doc values: both count.
      const { type } = node.field;
      if (type === 'unknown') return typeof node.values[0] === 'number' ? 2 : 1;
      return type === 'keyword' || type === 'boolean' ? 1 : 2;
    }
    case 'range':
      return node.field.type === 'keyword' ? 1 : 2;
    case 'native':
      return Math.max(2, nativeSize(node.clauses.es7).clauses);
    case 'constant':
    case 'ids':
    case 'exists':
    case 'pattern':
    case 'named':
    case 'rows':
    case 'compare':
      return 1;
  }
}

/** Inside `nested`, an engine adds a clause for the path unless it sees that only rows can match. */
export function needsRowFilter(node: Condition): boolean {
  if (node.kind === 'and') return node.terms.every(needsRowFilter);
  if (node.kind === 'or') return node.terms.some(needsRowFilter);
  return node.kind !== 'terms' || node.values.length > 1;
}
