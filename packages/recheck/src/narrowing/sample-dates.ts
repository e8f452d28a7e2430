import type { Condition, Field } from '@harvestql/core';
import { ALWAYS, folding, sourcesOf } from '@harvestql/core/support';
import { dateReader, memory } from '@harvestql/target-memory';
import type { Approximator } from '../approximation/approximator.js';
import type { Candidate } from '../plan.js';
import { fieldInRow, type ReferencedDate } from './referenced-dates.js';

const MAX_ROWS_PER_RECORD = 20;

/** Some values of the date in these records, sorted. They choose the cuts, and affect no result. */
export function sampleDates(
  date: ReferencedDate,
  sample: readonly Candidate[],
  approximator: Approximator,
): number[] {
  const sources = date.set ? sourcesOf(date.set) : [{ path: '', term: ALWAYS }];
  const dates = sources.flatMap(({ path, term }) => {
    const field = fieldInRow(date, path);
    if (!field) return [];
    const rowTest = approximator.approximate(term, approximator.builder.contextOf(path)).superset;
    return datesInRows(sample, path, rowTest, field);
  });
  return dates.sort((a, b) => a - b);
}

/**
 * Lets the memory target look for a row that passes `rowTest` and then a native test. That test
 * notes the row's date, and fails until the record has given enough.
 */
function datesInRows(
  sample: readonly Candidate[],
  rowPath: string,
  rowTest: Condition,
  field: Field,
): number[] {
  const readDate = dateReader(field.dateFormat);
  const dates: number[] = [];
  let rowsSeen = 0;
  function noteDate([value]: readonly unknown[]): boolean {
    const date = readDate?.(value as string);
    if (date !== undefined) dates.push(date);
    return ++rowsSeen >= MAX_ROWS_PER_RECORD;
  }
  const noting: Condition = { kind: 'native', pointer: '', field, clauses: { memory: noteDate } };
  const inRow = folding.allOf([rowTest, noting]);
  const inRecord = rowPath === '' ? inRow : folding.atLeastRows(1, rowPath, inRow);
  const visitRows = memory().emit(inRecord, { report() {} });
  for (const { source, id } of sample) {
    rowsSeen = 0;
    try {
      visitRows(source, id);
    } catch {
      // The recheck reports an unreadable value, if the record is still a candidate then.
    }
  }
  return dates;
}
