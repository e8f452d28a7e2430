import type { Bounds, RangeCondition } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { dateLiteral } from './date-format.js';
import { test, type Formula } from './formula.js';
import { columnName, inQuotes } from './quoting.js';
import { refuse } from './refusal.js';

/** A range in Lucene's syntax, `false` if nothing can lie in it, or nothing if it has none. */
export function luceneRange({ field, bounds, dates }: RangeCondition): string | false | undefined {
  let { gt, gte, lt, lte } = bounds;
  if (dates) {
    const write = (bound: Bounds['lt']): string | undefined =>
      bound === undefined ? undefined : dateLiteral(Date.parse(String(bound)), field);
    [gte, lt] = [write(gte), write(lt)];
    if ((bounds.gte && !gte) || (bounds.lt && !lt)) return undefined;
  }
  // The syntax has no empty bound. No text comes before "", and the next one is "\0".
  if (lt === '') return false;
  if (lte === '') [lte, lt] = [undefined, '\0'];
  if (gte === '') gte = undefined;
  if (gt === '') [gt, gte] = [undefined, '\0'];
  const from = gt === undefined ? `[${end(gte)}` : `{${end(gt)}`;
  const to = lt === undefined ? `${end(lte)}]` : `${end(lt)}}`;
  return `${from} TO ${to}`;
}

function end(bound: Bounds['lt']): string {
  if (bound === undefined) return '*';
  if (bound === '*') refuse('reads the bound "*" as an open end, even in quotes');
  const text = String(bound);
  return /^[\w.:+-]+$/.test(text) && text !== 'TO' ? text : inQuotes(text);
}

/** For dates whose format is not known. It reads the column of each record, and not the index. */
export function dateScan({ field, bounds: { gte, lt } }: RangeCondition): Formula {
  if (field.notInSource)
    refuse(`may not see the dates of ${quote(field.path)}, which records lack`);
  const column = columnName(field.path);
  const parts = [];
  if (gte) parts.push(`MV_MAX(${column}) >= "${gte}"`);
  if (lt) parts.push(`MV_MIN(${column}) < "${lt}"`);
  if (gte && lt) {
    // Two values could each meet one bound. Sorted in among the values, the bounds stand side by
    // side unless one value lies between them. Without its Z, a bound sorts before its own instant.
    const [from, to] = [gte, lt].map((bound) => String(bound).slice(0, -1));
    const sorted = `MV_SORT(MV_APPEND(TO_STRING(${column}), ["${from}", "${to}"]))`;
    parts.push(`LOCATE(MV_CONCAT(${sorted}, " "), "${from} ${to}") == 0`);
  }
  return test('esql', `COALESCE(${parts.join(' AND ')}, false)`, 0);
}
