import type { BackendRecord } from '@harvestql/backend';
import type { Field } from '@harvestql/core';
import { rowPathOf, sourcePathOf, type Data } from '@harvestql/core/support';
import { checkStored } from '@harvestql/reports/support';
import { valuesAt } from '@harvestql/target-memory';
import { isAtLeast, type Engine } from '../connection/engine.js';
import type { CurrentIndex } from '../indices/current-index.js';
import { readRecords } from '../search/records.js';
import { inRows } from '../search/search-body.js';

// An aggregation does not see the values past ignore_above, and would count them as missing.

/** Whether only reading the records can rule out a long value that stands beside a short one. */
export function mayHideValues(engine: Engine | undefined, { ignoreAbove }: Field): boolean {
  return ignoreAbove !== undefined && !isAtLeast(engine, 7, 14);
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

/** Reads the records that a search finds, to see whether any has such a value. */
export async function hasLongValues(
  index: CurrentIndex,
  body: Data,
  all: readonly Field[],
  signal: AbortSignal | undefined,
): Promise<boolean> {
  const fields = limited(all);
  fields.forEach(checkStored);
  const hasLong = (record: unknown, field: Field): boolean =>
    valuesAt(record, sourcePathOf(field)).some(
      (value) => value !== null && String(value).length > (field.ignoreAbove as number),
    );
  const paths = fields.map(sourcePathOf);
  for await (const { records } of readRecords(index, body, { fields: paths, signal })) {
    // A record without its source may hide one too.
    const mayHaveOne = ({ source }: BackendRecord): boolean =>
      !source || fields.some((field) => hasLong(source, field));
    if (records.some(mayHaveOne)) return true;
  }
  return false;
}

function limited(fields: readonly Field[]): Field[] {
  return fields.filter(({ ignoreAbove }) => ignoreAbove !== undefined);
}
