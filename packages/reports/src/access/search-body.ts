import { isObject, type Data } from '@harvestql/core/support';
import type { Prepared } from '../source.js';

/** An `emit` hook may filter in `post_filter`, which an aggregation would not heed. */
export function splitBody(body: Data): { query: Data; rest: Data } {
  const { query = { match_all: {} }, post_filter: filter, ...rest } = body;
  return { query: (filter ? { bool: { must: query, filter } } : query) as Data, rest };
}

/** The same query, with a change to each search that is written for it, after the hooks. */
export function withSearch(prepared: Prepared, change: (body: Data) => Data): Prepared {
  return {
    ...prepared,
    emit(condition) {
      const written = prepared.emit(condition);
      if (!written.ok || !isObject(written.output)) return written;
      return { ...written, output: change(written.output) };
    },
  };
}

export function none(clause: Data): Data {
  return { bool: { must_not: clause } };
}

export function inRows(path: string, query: Data): Data {
  return path === '' ? query : { nested: { path, query } };
}
