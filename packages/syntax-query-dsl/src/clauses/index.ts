import { count, didYouMean, quote } from '@harvestql/core/support';
import { everyEngine } from '../reading/engines.js';
import { snakeCase } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { bool } from './bool.js';
import { exists, missing } from './exists.js';
import { hasChild } from './has-child.js';
import { geoBoundingBox, geoDistance, geoPolygon } from './geo.js';
import { fuzzy, match, matchPhrase } from './match.js';
import { multiMatch } from './multi-match.js';
import { nested } from './nested.js';
import { and, filtered, fquery, negation, or, query } from './old-filters.js';
import { prefix, regexp, wildcard } from './patterns.js';
import { matchPhrasePrefix } from './phrase-prefix.js';
import { queryString } from './query-string.js';
import { range } from './range.js';
import { boosting, constantScore, disMax, functionScore, matchAll, matchNone } from './scoring.js';
import { simpleQueryString } from './simple-query-string.js';
import { spanNear, spanNot, spanOr, spanTerm } from './spans.js';
import { ids, oldTerms, term, terms } from './terms.js';

/** Gets what stands under the clause's name. It refuses by throwing: see `Place`. */
export type ClauseReader = (body: Place) => Selection;

const READERS = new Map<string, ClauseReader>(
  Object.entries({
    and,
    bool,
    boosting,
    constant_score: constantScore,
    dis_max: disMax,
    exists,
    filtered,
    fquery,
    function_score: functionScore,
    fuzzy,
    geo_bounding_box: geoBoundingBox,
    geo_distance: geoDistance,
    geo_polygon: geoPolygon,
    has_child: hasChild,
    ids,
    in: oldTerms,
    match,
    match_all: matchAll,
    match_none: matchNone,
    match_phrase: matchPhrase,
    match_phrase_prefix: matchPhrasePrefix,
    missing,
    multi_match: multiMatch,
    nested,
    not: negation,
    or,
    prefix,
    query,
    query_string: queryString,
    range,
    regexp,
    simple_query_string: simpleQueryString,
    span_near: spanNear,
    span_not: spanNot,
    span_or: spanOr,
    span_term: spanTerm,
    term,
    terms,
    wildcard,
  }),
);

/** Clauses that engines have and no reader keeps, by the reason. A reader above wins. */
const REFUSED = new Map(
  Object.entries({
    'runs a script': 'script script_score template',
    'depends on scores or on how common words are':
      'common more_like_this mlt fuzzy_like_this combined_fields knn rank_feature distance_feature pinned',
    'depends on where a record is stored': 'type indices limit',
    'hides its clause in base64': 'wrapper',
    'has no operator that selects the same records':
      'geo_distance_range geo_shape geohash_cell shape ' +
      'has_parent parent_id top_children percolate terms_set numeric_range ' +
      'match_bool_prefix intervals ' +
      'span_first span_multi span_containing span_within field_masking_span',
  }).flatMap(([reason, names]) => names.split(' ').map((name) => [name, reason] as const)),
);

export function isClauseName(name: string): boolean {
  return READERS.has(snakeCase(name)) || REFUSED.has(snakeCase(name));
}

export function readClause(clause: Place): Selection {
  const [name, second] = clause.keys();
  if (name === undefined) return clause.invalid('A clause must stand here, and this is empty.');
  if (second !== undefined) {
    const hint = 'To ask for both, put each in an object of its own, under "bool" and "must".';
    clause.at(second).invalid(`${quote(second)} stands beside ${quote(name)} in one clause.`, hint);
  }
  checkLimits(clause);
  const { depth, rescaled } = clause.around;
  const isBoosted = Number(clause.at(name).at('boost').value ?? 1) !== 1;
  const body = clause
    .at(name)
    .inside({ depth: depth + 1, rescaled: isBoosted ? everyEngine : rescaled });
  const reader = READERS.get(snakeCase(name));
  if (reader) return reader(body);
  const reason = REFUSED.get(snakeCase(name));
  if (reason) body.refuse(`${quote(name)} ${reason}, so it cannot be kept exactly.`);
  return body.refuse(`The clause ${quote(name)} is not known.`, didYouMean(name, READERS.keys()));
}

/** An object may hold itself, or one part very many times. */
function checkLimits(clause: Place): void {
  const { reading, around } = clause;
  const { maxDepth, maxTerms } = reading.context.limits;
  if (around.depth > maxDepth)
    reading.halt(`${count(maxDepth)} levels`, 'maxDepth', clause.pointer);
  if (++reading.clauses > maxTerms)
    reading.halt(`${count(maxTerms)} clauses`, 'maxTerms', clause.pointer);
}
