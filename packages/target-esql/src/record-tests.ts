import type {
  Condition,
  ExistsCondition,
  Field,
  PatternCondition,
  RangeCondition,
  Scalar,
  TextCondition,
} from '@harvestql/core';
import { clausesOf, hasKnownWords, isUnmapped, maySplit } from './field-traits.js';
import { test, type Formula, type Test } from './formula.js';
import { literal, luceneRegexp, luceneTerm } from './quoting.js';
import { dateScan, luceneRange } from './record-ranges.js';
import { fieldName, luceneSearch, matchCall, searchCall, surelyHasWords } from './record-text.js';

/**
 * Tests outside nested rows. They are in Lucene's syntax, since `==`, `<` and `LIKE` give null for
 * a field with no value or several.
 */
export class RecordTests {
  readonly path = '';

  constructor(private readonly checkPattern: (sent: string) => void) {}

  exists({ field }: ExistsCondition): Formula {
    return on(field, '*', 1);
  }

  terms(field: Field, values: readonly Scalar[]): Formula {
    const written = on(field, list(values, 'OR'), values.length * clausesOf(field));
    const isSplit = values.some((value) => maySplit(field, value));
    return isSplit ? { ...written, language: 'lucene-exact' } : written;
  }

  range(leaf: RangeCondition): Formula {
    const range = luceneRange(leaf);
    if (range === undefined) return dateScan(leaf);
    return range !== false && on(leaf.field, range, 2);
  }

  text(leaf: TextCondition, expand: (expansion: Condition) => Formula): Formula {
    const { field, words, search } = leaf;
    if (search.mode === 'expression') {
      return hasKnownWords(leaf) ? expand(search.expansion) : searchCall(leaf);
    }
    if (search.mode === 'word-prefix') this.checkPattern(leaf.text);
    if (search.mode === 'words') {
      const { minimum, fuzziness } = search;
      if (fuzziness || !surelyHasWords(leaf) || (minimum !== 'all' && minimum > 1)) {
        return matchCall(leaf);
      }
      if (field.type === 'keyword') return this.terms(field, [leaf.text]);
      return on(field, list(words, minimum === 'all' ? 'AND' : 'OR'), words.length);
    }
    if (search.mode === 'phrase' && field.type === 'keyword') return this.terms(field, [leaf.text]);
    return surelyHasWords(leaf) ? on(field, luceneSearch(leaf), 1) : searchCall(leaf);
  }

  pattern({ field, syntax, pattern, ignoreCase, regexp }: PatternCondition): Formula {
    const hasCase = ignoreCase && pattern.toLowerCase() !== pattern.toUpperCase();
    const isPrefix = syntax === 'prefix' && !hasCase && !isUnmapped(field);
    const sent = isPrefix ? `${luceneTerm(pattern)}*` : luceneRegexp(regexp);
    this.checkPattern(isPrefix ? pattern : sent.slice(1, -1));
    // With an analyser named, a regexp would bypass the field's type.
    return { ...on(field, sent, 1), language: 'lucene' };
  }
}

export function idsTest(ids: readonly (string | number)[]): Formula {
  const distinct = [...new Set(ids.map(String))];
  return test('lucene', `_id:${list(distinct, 'OR')}`, distinct.length);
}

/** Without a mapping, a value must not be split into words should the field be text. */
function on(field: Field, rest: string, clauses: number): Test {
  const language = isUnmapped(field) ? 'lucene-exact' : 'lucene';
  return test(language, `${fieldName(field.path)}:${rest}`, clauses);
}

function list(values: readonly Scalar[], operator: string): string {
  const written = values.map(literal).join(` ${operator} `);
  return values.length > 1 ? `(${written})` : written;
}
