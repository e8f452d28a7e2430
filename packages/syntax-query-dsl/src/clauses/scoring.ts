// Clauses that select what their inner clause does, or everything, and are there for the score.
import { ALWAYS, folding, NEVER } from '@harvestql/core/support';
import { everyEngine, noEngine, since, upTo } from '../reading/engines.js';
import { membersOf, numberOf, required } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { clausesOf } from './bool.js';
import { countedChildren } from './has-child.js';
import { countedRows } from './nested.js';

const FUNCTIONS = [
  ...['functions', 'script_score', 'random_score', 'field_value_factor', 'weight', 'boost_factor'],
  ...['gauss', 'linear', 'exp', 'score_mode', 'boost_mode', 'max_boost'],
];

export function matchAll(body: Place): Selection {
  membersOf(body, [], ['norms_field']);
  return ALWAYS;
}

export function matchNone(body: Place): Selection {
  body.needs(since(5), '"match_none"');
  membersOf(body, []);
  return NEVER;
}

export function constantScore(body: Place): Selection {
  const { filter, query } = membersOf(body, ['filter', 'query']);
  query?.needs(upTo(5), '"query" in "constant_score"');
  if (filter && query) query.invalid('"constant_score" takes "filter" or "query", not both.');
  const filtering = query ? since(2) : everyEngine;
  return required(filter ?? query, 'filter', body)
    .inside({ filtering, rescaled: noEngine })
    .read();
}

export function disMax(body: Place): Selection {
  const { queries } = membersOf(body, ['queries'], ['tie_breaker']);
  const clauses = clausesOf(required(queries, 'queries', body).amongScored());
  if (clauses.length === 0) body.invalid('"dis_max" needs at least one clause.');
  return folding.anyOf(clauses.map((clause) => clause.read()));
}

export function boosting(body: Place): Selection {
  const { positive, negative } = membersOf(body, ['positive', 'negative', 'negative_boost']);
  negative?.inside({ scoring: true }).read();
  negative?.leaveOut('"negative" only scores');
  return required(positive, 'positive', body).amongScored().read();
}

export function functionScore(body: Place): Selection {
  const { query, filter, min_score } = membersOf(body, ['query', 'filter', 'min_score'], FUNCTIONS);
  filter?.needs(upTo(2), '"filter" in "function_score"');
  if (!min_score) {
    const clauses = [
      query?.amongScored(),
      filter?.amongScored().inside({ filtering: everyEngine }),
    ];
    return folding.allOf(clauses.map((clause) => clause?.read() ?? ALWAYS));
  }
  if (min_score.on(body.around.rescaled, 'the clauses around "min_score" change its scores')) {
    min_score.refuse(
      '"min_score" selects by a score that the clauses around it change.',
      'To count rows, put this "function_score" inside a "constant_score".',
    );
  }
  const isPlain = query && body.keys().length === 2;
  return (
    (isPlain &&
      (countedRows(query, numberOf(min_score)) ?? countedChildren(query, numberOf(min_score)))) ||
    min_score.refuse(
      '"min_score" selects by score, which no query can.',
      'It is kept only where it counts rows: over a "nested" with "score_mode": "sum" and a "constant_score".',
    )
  );
}
