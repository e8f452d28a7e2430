import { ALWAYS, didYouMean, folding, isObject, NEVER, quote } from '@harvestql/core/support';
import { isClauseName } from './clauses/index.js';
import { upTo } from './reading/engines.js';
import type { Place } from './reading/place.js';
import type { Selection } from './selection.js';

/** Keys that do not decide which records match, by what they do. */
const LEFT_OUT = new Map(
  Object.entries({
    'only pages the hits': 'from size search_after pit',
    'only sorts the hits': 'sort',
    'only scores': 'rescore indices_boost track_scores',
    'only sums up the hits': 'aggs aggregations facets suggest track_total_hits',
    'only says what a hit shows':
      '_source fields stored_fields docvalue_fields fielddata_fields script_fields partial_fields highlight inner_hits explain version seq_no_primary_term',
    'only says how the search is run': 'timeout profile stats',
  }).flatMap(([role, keys]) => keys.split(' ').map((key) => [key, role] as const)),
);

/** Keys that do, in a way that no query can. */
const REFUSED = new Map(
  Object.entries({
    min_score: 'selects by score',
    terminate_after: 'stops at whichever records a shard finds first',
    collapse: 'keeps one record of each group',
    slice: 'selects a share of the records',
    knn: 'selects by nearness of vectors',
    retriever: 'selects by rank',
    runtime_mappings: 'defines fields for this search alone',
  }),
);

const SELECTING = ['query', 'filter', 'post_filter'];

/** Reads a search body, or one clause that stands for its `query`. */
export function readBody(body: Place): Selection {
  const keys = body.keys();
  if (keys.length === 1 && keys.every((key) => !SELECTING.includes(key) && isClauseName(key))) {
    return body.read();
  }
  const parts = keys.map((key) => body.at(key).attempt(() => readMember(key, body.at(key))));
  if (keys.includes('filter') && keys.includes('post_filter')) {
    body.at('filter').invalid('"filter" is an older name of "post_filter". Keep one of them.');
  }
  return folding.allOf(parts);
}

function readMember(key: string, member: Place): Selection {
  if (key === 'query') return readQuery(member);
  if (key === 'filter' || key === 'post_filter') return readPostFilter(key, member);
  const { value } = member;
  // These ask for ids alone, as every query does.
  if ((key === '_source' && value === false) || (key === 'source' && value === '_id')) {
    return ALWAYS;
  }
  const isIdle =
    value === 0 ||
    (key === 'terminate_after' && value === -1) ||
    (isObject(value) && Object.keys(value).length === 0);
  const role = REFUSED.has(key) && isIdle ? 'has no effect' : LEFT_OUT.get(key);
  if (role) {
    member.leaveOut(`${quote(key)} ${role}`);
    return ALWAYS;
  }
  if (REFUSED.has(key)) member.refuse(`${quote(key)} ${REFUSED.get(key)}, which no query can.`);
  const hint = isClauseName(key)
    ? 'Put the clause inside "query".'
    : didYouMean(key, [...SELECTING, ...LEFT_OUT.keys()]);
  return member.invalid(`A search has no key ${quote(key)}.`, hint);
}

function readQuery(query: Place): Selection {
  if (!query.isEmptyClause()) return query.read();
  const isNothing = query.on(upTo(2), 'an empty "query" matches nothing');
  query.suspect(`An empty "query" matches ${isNothing ? 'no' : 'every'} record.`);
  return isNothing ? NEVER : ALWAYS;
}

function readPostFilter(key: string, filter: Place): Selection {
  if (key === 'filter') filter.needs(upTo(2), 'a top-level "filter"');
  if (filter.isEmptyClause()) return ALWAYS;
  return filter.inside({ filtering: upTo(2) }).read();
}
