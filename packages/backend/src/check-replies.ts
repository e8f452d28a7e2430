import { SetupError } from '@harvestql/core';
import type { BackendRecord, FieldPaths } from './backend.js';
import { EngineError } from './engine-error.js';
import type { Run } from './run.js';

// A backend that breaks the contract must cause an error, and never a wrong number.

export function checkRecords(
  run: Run,
  records: readonly BackendRecord[],
  fields: FieldPaths,
): void {
  if (!Array.isArray(records)) throw brokenContract(run, 'gave a batch without "records"');
  const needsSource = fields === true || fields.length > 0;
  for (const { id, source } of records as readonly BackendRecord[]) {
    if (typeof id !== 'string') throw brokenContract(run, 'gave a record whose id is no string');
    if (needsSource && !source) {
      const message = `The record ${JSON.stringify(id)} came without its source, which a recheck or a report needs.`;
      throw new EngineError('refused', message);
    }
  }
}

/** Database drivers often give a count as a bigint or as text. */
export function checkCount(run: Run, count: unknown): number {
  if (Number.isSafeInteger(count) && (count as number) >= 0) return count as number;
  throw brokenContract(run, `gave a count (of the type ${typeof count}) that is no whole number`);
}

export function brokenContract({ backendName }: Run, what: string): SetupError {
  return new SetupError(`The backend "${backendName}" ${what}.`);
}
