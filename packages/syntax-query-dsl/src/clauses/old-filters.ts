// The filter syntax of versions 1 and 2.
import { folding, isObject } from '@harvestql/core/support';
import { everyEngine, upTo } from '../reading/engines.js';
import { membersOf, required } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { clausesOf } from './bool.js';

export function filtered(body: Place): Selection {
  body.needs(upTo(2), '"filtered"');
  const { query, filter } = membersOf(body.amongScored(), ['query', 'filter'], ['strategy']);
  const filters = filter && !filter.isEmptyClause() ? [asFilter(filter)] : [];
  if (query?.isEmptyClause()) return query.never('the "query" of a "filtered" is empty');
  return folding.allOf([...(query ? [query] : []), ...filters].map((clause) => clause.read()));
}

export function and(body: Place): Selection {
  return folding.allOf(filtersOf(body, '"and"'));
}

export function or(body: Place): Selection {
  return folding.anyOf(filtersOf(body, '"or"'));
}

function filtersOf(body: Place, name: string): Selection[] {
  body.needs(upTo(2), name);
  const list = isObject(body.value)
    ? required(membersOf(body, ['filters']).filters, 'filters', body)
    : body;
  const clauses = clausesOf(list.amongScored(), everyEngine);
  if (clauses.length === 0) list.invalid(`${name} needs at least one clause.`);
  return clauses.map((clause) => clause.read());
}

export function negation(body: Place): Selection {
  body.needs(upTo(2), '"not"');
  const isWrapped = body.keys().includes('filter');
  const inner = isWrapped ? required(membersOf(body, ['filter']).filter, 'filter', body) : body;
  return folding.negate(asFilter(inner.amongScored()).read());
}

/** A query in the place of a filter. Version 1 keeps the two apart, and 2 reads it as a filter. */
export function query(body: Place): Selection {
  body.needs(upTo(2), 'the filter "query"');
  return body.inside({ filtering: ({ like }) => like === 2 }).read();
}

export function fquery(body: Place): Selection {
  return query(required(membersOf(body, ['query']).query, 'query', body));
}

function asFilter(clause: Place): Place {
  return clause.inside({ filtering: everyEngine });
}
