import type { Condition, EmitContext, Field, Scalar, TextCondition } from '@harvestql/core';
import { pointerOf, visit } from '@harvestql/core';
import { isFieldTest, count, quote } from '@harvestql/core/support';
import type { EngineLimits } from '@harvestql/query-dsl';

/** The clauses that EraSearch documents. */
export interface EraSearchClause {
  bool?: Partial<Record<'must' | 'should' | 'must_not', EraSearchClause[]>>;
  term?: Record<string, Scalar>;
  range?: Record<string, Partial<Record<'gt' | 'gte' | 'lt' | 'lte', string | number>>>;
  exists?: { field: string };
  multi_match?: { query: string; type: 'phrase'; fields: string[] };
  query_string?: { query: string; fields: string[]; lenient: false };
}

type Clause = EraSearchClause;

/** The core keeps every other kind of node away from `emit`. */
export const WRITES = ['and', 'or', 'not', 'constant', 'exists', 'terms', 'range', 'text'] as const;

const PLAIN_TYPE = /^(keyword|text|byte|short|integer|long|float|double|date(_nanos)?|boolean|ip)$/;

export function writeQuery(root: Condition, limits: EngineLimits, { report }: EmitContext): Clause {
  function refuse(node: Condition, lacked: string): Clause {
    const message = `EraSearch has no ${lacked}.`;
    report({ code: 'unsupported-by-target', message, pointer: pointerOf(node) });
    return {};
  }

  function write(node: Condition): Clause {
    if (isFieldTest(node) && !isPlain(node.field)) {
      return refuse(node, `field like ${quote(node.field.path)}, as that is mapped`);
    }
    return visit(node as Extract<Condition, { kind: (typeof WRITES)[number] }>, {
      and: ({ terms }) => all(terms.map(write)),
      or: ({ terms, minimum }) =>
        minimum > 1 ? refuse(node, 'minimum for an "or"') : any(terms.map(write)),
      not: ({ term }) => ({ bool: { must_not: [write(term)] } }),
      constant: ({ value }) => (value ? { bool: { must_not: [never()] } } : never()),
      exists: ({ field }) => ({ exists: { field: field.path } }),
      terms: ({ field, values }) => any(values.map((value) => term(field, value))),
      range: ({ field, bounds, dates }) => ({
        range: {
          [field.path]: { ...bounds, ...(dates && { format: 'strict_date_optional_time' }) },
        },
      }),
      text,
    });
  }

  function text(leaf: TextCondition): Clause {
    const { field, words, search } = leaf;
    const phrase = (query: string): Clause =>
      field.type === 'keyword'
        ? term(field, query)
        : { multi_match: { query, type: 'phrase', fields: [field.path] } };
    if (search.mode === 'phrase') {
      return search.slop ? refuse(leaf, 'phrase with a slop') : phrase(leaf.text);
    }
    // Without `match`, a text is searched word by word, so its words must be known here.
    if (field.type !== 'keyword' && (field.type !== 'text' || field.analyzer !== undefined)) {
      const need = `a mapping must give ${quote(field.path)} the standard analyser`;
      return refuse(leaf, `"match", so to search words ${need}`);
    }
    switch (search.mode) {
      case 'expression':
        return write(search.expansion);
      case 'word-prefix': {
        // `phrase_prefix` would stop at 50 different words.
        const query = `${words.join('').replace(/[^\p{L}\p{N}]/gu, '\\$&')}*`;
        return { query_string: { query, fields: [field.path], lenient: false } };
      }
      case 'words':
        if (search.fuzziness) return refuse(leaf, 'fuzzy search');
        if (search.minimum === 'all') return all(words.map(phrase));
        return search.minimum > 1 ? refuse(leaf, 'minimum of words') : any(words.map(phrase));
    }
  }

  const query = write(root);
  for (const [name, need] of Object.entries(sizeOf(query))) {
    const most = limits[name as keyof EngineLimits];
    if (need <= most) continue;
    const message = `The query needs ${count(need)} for engineLimits.${name}, which is ${count(most)}.`;
    report({ code: 'engine-limit', message, pointer: '' });
  }
  return query;
}

/** Other types and settings are Elasticsearch's own, and some need clauses that EraSearch lacks. */
function isPlain({ mappedAs, unindexed }: Field): boolean {
  return mappedAs === undefined || (PLAIN_TYPE.test(mappedAs) && !unindexed);
}

/** There is no `match_none`. Any field serves for a contradiction. */
function never(): Clause {
  const some = { exists: { field: 'anything' } };
  return { bool: { must: [some], must_not: [some] } };
}

function term({ path }: Field, value: Scalar): Clause {
  return { term: { [path]: value } };
}

function all(must: Clause[]): Clause {
  return (must.length === 1 && must[0]) || { bool: { must } };
}

/** With nothing beside it, `should` needs one match, and no `minimum_should_match`. */
function any(should: Clause[]): Clause {
  return (should.length === 1 && should[0]) || { bool: { should } };
}

function sizeOf({ bool }: Clause): Pick<EngineLimits, 'maxClauses' | 'maxBoolDepth'> {
  if (!bool) return { maxClauses: 1, maxBoolDepth: 0 };
  const sizes = Object.values(bool).flat().map(sizeOf);
  return {
    maxClauses: sizes.reduce((sum, size) => sum + size.maxClauses, 0),
    maxBoolDepth: 1 + sizes.reduce((most, size) => Math.max(most, size.maxBoolDepth), 0),
  };
}
