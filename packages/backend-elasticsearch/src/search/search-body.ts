import type { Plan } from '@harvestql/backend';
import type { Data } from '@harvestql/core/support';
import { isSearchBody, notRunnable } from '../indices/targets.js';

/** Throws a `SetupError` if the target or an `emit` hook wrote something that is no search. */
export function bodyOf({ output, query }: Plan): Data {
  if (!isSearchBody(output)) throw notRunnable(query.target.name);
  return output as Data;
}

/** An `emit` hook may filter in `post_filter`, which an aggregation would not heed. */
export function splitBody(body: Data): { query: Data; rest: Data } {
  const { query = { match_all: {} }, post_filter: filter, ...rest } = body;
  return { query: (filter ? { bool: { must: query, filter } } : query) as Data, rest };
}

export function none(clause: Data): Data {
  return { bool: { must_not: clause } };
}

export function inRows(path: string, query: Data): Data {
  return path === '' ? query : { nested: { path, query } };
}
