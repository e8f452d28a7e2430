import type { Condition, Field } from '@harvestql/core';
import { dateReader, memory } from '@harvestql/target-memory';
import { fieldAt, type Anchor } from './anchors.js';
import type { Estimator } from './estimator.js';
import { allOf, ALWAYS, atLeastRows } from './logic.js';
import type { Candidate } from './plan.js';
import { sourcesOf } from './row-sources.js';

const MOST_PER_RECORD = 20;

/** Some of an anchor's values in these records, in order. They only steer, so a fault costs nothing. */
export function sampleDates(
  anchor: Anchor,
  sample: readonly Candidate[],
  estimator: Estimator,
): number[] {
  const dates: number[] = [];
  let room = 0;
  function collect(field: Field): Condition {
    const read = dateReader(field.dateFormat);
    const note = (values: readonly unknown[]): boolean => {
      const date = read?.(values[0] as string);
      if (date !== undefined) dates.push(date);
      return --room <= 0;
    };
    return { kind: 'native', pointer: '', field, clauses: { memory: note } };
  }
  const places = anchor.set ? sourcesOf(anchor.set) : [{ path: '', term: ALWAYS }];
  for (const { path, term } of places) {
    const field = fieldAt(anchor, path);
    if (!field) continue;
    const row = allOf([estimator.of(term, estimator.placeOf(path)).maybe, collect(field)]);
    const walk = memory().emit(path === '' ? row : atLeastRows(1, path, row), { report() {} });
    for (const { source, id } of sample) {
      room = MOST_PER_RECORD;
      try {
        walk(source, id);
      } catch {
        // The recheck reports it, if the record is still a candidate then.
      }
    }
  }
  return dates.sort((a, b) => a - b);
}
