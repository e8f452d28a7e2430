import { didYouMean, isObject, quote } from '@harvestql/core/support';
import { pathAt } from '../fields/children.js';
import { isMapped } from '../fields/unmapped.js';
import { everyEngine, since, upTo } from '../reading/engines.js';
import { flagOf, membersOf, required, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import { inRows, type Selection } from '../selection.js';

const KEYS = ['path', 'query', 'filter', 'ignore_unmapped', 'score_mode'] as const;

export function nested(body: Place): Selection {
  return readRows(body, 1);
}

/** Reads a `nested` whose score is its number of matching rows. Gives nothing for any other clause. */
export function countedRows(clause: Place, minScore: number): Selection | undefined {
  const body = clause.at('nested');
  const each = body.at('query').at('constant_score');
  const isSum = ['sum', 'total'].includes(String(body.at('score_mode').value));
  const isUnboosted = [body, each].every((part) => Number(part.at('boost').value ?? 1) === 1);
  if (!isObject(each.value) || !isSum || !isUnboosted || clause.keys().length > 1) return undefined;
  // Scores have single precision, which counts no further than this.
  if (minScore > 2 ** 24) return undefined;
  return readRows(body, Math.max(1, Math.ceil(Math.fround(minScore))));
}

function readRows(body: Place, atLeast: number): Selection {
  const { path: named, query, filter, ...options } = membersOf(body, KEYS, ['inner_hits']);
  filter?.needs(upTo(2), '"filter" in "nested"');
  options.ignore_unmapped?.needs(since(5), '"ignore_unmapped"');
  if (filter && query) filter.invalid('"nested" takes "query" or "filter", not both.');
  const place = required(named, 'path', body);
  const path = pathAt(textOf(place), body);
  const { fields } = body.reading.context;
  const field = isMapped(fields) ? fields.resolve(path) : { type: 'nested' };
  if (field?.type !== 'nested' || ('relation' in field && field.relation)) {
    const reason = `the mapping has no nested path ${quote(path)}`;
    const paths = [...fields.paths()].filter((known) => fields.resolve(known)?.type === 'nested');
    if (flagOf(options.ignore_unmapped)) return place.never(reason, didYouMean(path, paths));
    place.invalid(`Engines refuse this: ${reason}.`, didYouMean(path, paths));
  }
  const { row } = body.around;
  if (path === '' || (row !== '' && !path.startsWith(`${row}.`))) {
    place.refuse(
      `${quote(path)} does not lie below ${quote(row)}, so engines would join rows of different records.`,
      'Move this "nested" out of the one around it.',
    );
  }
  const { nestedPaths } = body.reading;
  if (!nestedPaths.has(path)) nestedPaths.set(path, place.pointer);
  const inner = filter?.inside({ filtering: everyEngine }) ?? required(query, 'query', body);
  return inRows(path, inner.inside({ row: path }).read(), body.pointer, atLeast);
}
