import type { Condition, RowsNode } from '@harvestql/core';
import { atMost, combine, exactly, opposite, UNKNOWN, type Estimate } from './estimate.js';
import type { Estimator } from './estimator.js';
import { allOf, ALWAYS, anyOf, negate } from './logic.js';
import { isRecord, type Place } from './place.js';
import { sourcesOf } from './row-sources.js';
import { strandsOf, type Strand } from './strands.js';

export function estimateRows(
  { set, quantity }: RowsNode<Condition>,
  place: Place,
  estimator: Estimator,
): Estimate {
  const fromRecord = isRecord(place);
  if (!fromRecord && sourcesOf(set).some(({ within }) => within)) return UNKNOWN;
  const strands = strandsOf(set, estimator, fromRecord);
  if (quantity === 'every') {
    const failing = strandsOf(
      { ...set, having: negate(set.having ?? ALWAYS) },
      estimator,
      fromRecord,
    );
    const [passes, fails] = [strands, failing].map((own) => atLeast(1, own, place, estimator));
    return combine([passes as Estimate, opposite(fails as Estimate)], allOf);
  }
  const { min, max, distinct } = quantity;
  function reaches(least: number): Estimate {
    if (least === 0) return exactly(ALWAYS);
    // One row may hold any number of different values, or none.
    if (distinct) return atMost(atLeast(1, strands, place, estimator).maybe);
    return atLeast(least, strands, place, estimator);
  }
  if (max === undefined) return reaches(min);
  return combine([reaches(min), opposite(reaches(max + 1))], allOf);
}

function atLeast(
  minimum: number,
  strands: readonly Strand[],
  place: Place,
  estimator: Estimator,
): Estimate {
  const shared = (strands[0]?.around ?? []).filter((part) =>
    strands.every(({ around }) => around.includes(part)),
  );
  const rest = ({ around }: Strand): Estimate[] => around.filter((part) => !shared.includes(part));
  const pathsOf = (some: readonly Strand[]): string[] => [...new Set(some.map(({ path }) => path))];
  /** That one path has so many rows of these strands, whatever they ask of the record. */
  const inOnePath = (least: number, some: readonly Strand[]): Estimate => {
    const counts = pathsOf(some).map((path) => {
      const rows = some.filter((strand) => strand.path === path).map(({ row }) => row);
      return estimator.ofCount(least, path, combine(rows, anyOf), place);
    });
    return combine(counts, anyOf);
  };
  const plain = strands.filter((strand) => rest(strand).length === 0);
  const demanding = strands.filter((strand) => rest(strand).length > 0);
  /** That so many rows pass in one and the same way. */
  const alike = (least: number): Estimate => {
    const ways = demanding.map((one) => combine([inOnePath(least, [one]), ...rest(one)], allOf));
    return combine([inOnePath(least, plain), ...ways], anyOf);
  };

  const paths = pathsOf(strands).length;
  const isOneWay = strands.length === 1 || (paths === 1 && demanding.length === 0);
  if (minimum === 1 || isOneWay) return combine([alike(minimum), ...shared], allOf);
  // An engine cannot add up the rows of several paths, but one of them has at least its share.
  const maybe = allOf([inOnePath(Math.ceil(minimum / paths), strands).maybe, alike(1).maybe]);
  return combine([{ maybe, surely: alike(minimum).surely }, ...shared], allOf);
}
