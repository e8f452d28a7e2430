import type {
  NativeCondition,
  PatternCondition,
  RangeCondition,
  TextCondition,
} from '@harvestql/core';
import type { Clause } from './clause.js';

/** `{ [path]: body }`, without a computed key, whose cost shows in the benchmark `compile`. */
export function keyed<Body>(path: string, body: Body): Record<string, Body> {
  if (path === '__proto__') return { [path]: body };
  const holder: Record<string, Body> = {};
  holder[path] = body;
  return holder;
}

export function rangeClause({ field, bounds, dates }: RangeCondition): Clause {
  // Versions 5 and 6 find nothing above the empty text. The text that follows it is one zero.
  if (bounds.gt === '' && bounds.lt === undefined && bounds.lte === undefined) {
    return { range: keyed(field.path, { gte: '\0' }) };
  }
  // With a format of its own, the bounds do not depend on the format of the mapping.
  const body = dates ? { ...bounds, format: 'strict_date_optional_time' } : bounds;
  return { range: keyed(field.path, body) };
}

export function textClause({ field: { path }, text: query, words, search }: TextCondition): Clause {
  switch (search.mode) {
    case 'expression':
      return { simple_query_string: { query, fields: [path], default_operator: search.operator } };
    case 'phrase':
      return { match_phrase: { [path]: search.slop ? { query, slop: search.slop } : { query } } };
    case 'word-prefix':
      return { prefix: { [path]: { value: words[0] ?? query } } };
    case 'words': {
      const { minimum, fuzziness } = search;
      const body = {
        query,
        ...(minimum === 'all' ? { operator: 'and' } : minimum > 1 && minimumOf(minimum)),
        // Without the rewrite, an engine stops at the 50 nearest words of each shard.
        ...(fuzziness && { fuzziness: spell(fuzziness), fuzzy_rewrite: 'constant_score' }),
      };
      return { match: { [path]: body } };
    }
  }
}

function minimumOf(count: number): object {
  return { minimum_should_match: count };
}

function spell(fuzziness: number | 'auto'): number | string {
  return fuzziness === 'auto' ? 'AUTO' : fuzziness;
}

export function regexpClause(path: string, value: string): Clause {
  return { regexp: { [path]: { value, flags: 'NONE' } } };
}

/** The cheapest clause for a pattern, and the text that it sends. */
export function patternClause(node: PatternCondition): [clause: Clause, sent: string] {
  const { field, syntax, pattern, ignoreCase, regexp } = node;
  const hasCase = ignoreCase && pattern.toLowerCase() !== pattern.toUpperCase();
  if (hasCase || syntax === 'regexp' || syntax === 'literal') {
    return [regexpClause(field.path, regexp), regexp];
  }
  if (syntax === 'prefix') return [{ prefix: { [field.path]: { value: pattern } } }, pattern];
  const value = syntax === 'contains' ? `*${pattern.replace(/[*?\\]/g, '\\$&')}*` : pattern;
  return [{ wildcard: { [field.path]: { value } } }, value];
}

/** Gives nothing unless it is one clause: an engine may read an empty one as "everything". */
export function nativeClause({ clauses }: NativeCondition, dialect: string): Clause | undefined {
  const clause = clauses[dialect];
  const isClause = typeof clause === 'object' && clause && Object.keys(clause).length === 1;
  return isClause && !Array.isArray(clause) ? clause : undefined;
}
