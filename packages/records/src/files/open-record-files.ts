import { temporaryScratch } from '@harvestql/reports/node';
import { inputsAt } from './file-inputs.js';
import { openRecords } from '../open-records.js';
import type { RecordOptions, RecordSet } from '../record-set.js';

/**
 * `openRecords` for files and folders, and `-` for standard input. What does not fit in memory goes
 * to temporary files until `close`.
 *
 * @example
 * const records = openRecordFiles('export/', { mainTable: 'patients', idField: 'patient_id' });
 */
export function openRecordFiles(
  paths: string | readonly string[],
  options: RecordOptions = {},
): RecordSet {
  const scratch = options.scratch ?? temporaryScratch();
  const records = openRecords([paths].flat().flatMap(inputsAt), { ...options, scratch });
  return { ...records, createScratch: temporaryScratch };
}
