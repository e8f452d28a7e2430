import type { Field } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import { valuesAt } from '@harvestql/target-memory';
import { checkStored, rowPathOf, sourcePathOf } from '../access/field-values.js';
import type { Inquiry } from '../access/inquiry.js';
import { inRows, splitBody, withSearch } from '../access/search-body.js';
import type { Prepared, SearchEngine } from '../source.js';

// An aggregation does not see the values past ignore_above, and would count them as missing.

/** Whether only reading the records can rule out a long value that stands beside a short one. */
export function mayHideValues(engine: SearchEngine, { ignoreAbove }: Field): boolean {
  return ignoreAbove !== undefined && !engine.isAtLeast(7, 14);
}

/** A clause for the records that may have such a value, on an engine that notes them. */
export function longValueSuspects(fields: readonly Field[]): Data | undefined {
  const should = limited(fields).flatMap((field) => {
    const { path, presence } = field;
    const noted = { term: { _ignored: path } };
    if (!presence) return [noted];
    const filter = { exists: { field: presence.path } };
    const lacking = { bool: { filter, must_not: { exists: { field: path } } } };
    return [noted, inRows(rowPathOf(field), lacking)];
  });
  return should.length > 0 ? { bool: { should, minimum_should_match: 1 } } : undefined;
}

export async function hasLongValues(
  { source }: Inquiry,
  cohort: Prepared,
  suspects: Data,
  all: readonly Field[],
): Promise<boolean> {
  const fields = limited(all);
  fields.forEach(checkStored);
  const narrowed = withSearch(cohort, (body) => {
    const { query, rest } = splitBody(body);
    return { ...rest, query: { bool: { must: query, filter: suspects } } };
  });
  const hasLong = (record: unknown, field: Field): boolean =>
    valuesAt(record, sourcePathOf(field)).some(
      (value) => value !== null && String(value).length > (field.ignoreAbove as number),
    );
  for await (const batch of source.select(narrowed).records(fields.map(sourcePathOf))) {
    if (batch.some((record) => fields.some((field) => hasLong(record.source, field)))) return true;
  }
  return false;
}

function limited(fields: readonly Field[]): Field[] {
  return fields.filter(({ ignoreAbove }) => ignoreAbove !== undefined);
}
