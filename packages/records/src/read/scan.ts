import type { PassOptions, ReadProgress } from '../record-set.js';
import type { ReadContext } from './context.js';
import { idReader } from './ids.js';
import { RepeatedIds } from './repeated-ids.js';
import { holdsRecords, type PlannedFile, type RawRow } from './source-file.js';

export interface ScannedRows {
  /** The place of their file in the plan. */
  readonly fileIndex: number;
  readonly rows: readonly RawRow[];
  /** For each row: its id, or that of the record that it links to. */
  readonly keys: readonly string[];
}

export interface ScanOptions extends Pick<PassOptions, 'onProgress'> {
  readonly step: ReadProgress['step'];
  readonly checksIds: boolean;
}

/** Reads each file once, in the order of the plan, and finds the key of each row. */
export async function* scan(
  plan: readonly PlannedFile[],
  outerContext: ReadContext,
  { step, checksIds, onProgress }: ScanOptions,
): AsyncGenerator<ScannedRows, void> {
  const totalBytes = plan.reduce((sum, { file }) => sum + (file.input.size ?? NaN), 0);
  let bytesRead = 0;
  let count = 0;
  const context: ReadContext = { ...outerContext, onBytes: (size) => void (bytesRead += size) };
  const readId = idReader(context);
  const repeatedIds = checksIds ? new RepeatedIds(plan) : undefined;
  const isJoin = !plan.every(holdsRecords);
  const lastOfRecords = plan.findLastIndex(holdsRecords);
  let someIdEndsInPointZero = false;

  function idOf(row: RawRow, planned: PlannedFile, fileIndex: number): string {
    const id = readId(row, planned);
    someIdEndsInPointZero ||= isJoin && endsInPointZero(id);
    const isRowNumber = row.key === undefined;
    if (!isRowNumber) repeatedIds?.add(id, fileIndex, row.line, isJoin || row.mustBeUnique);
    return id;
  }

  /** A data frame writes the link 28 as 28.0, once its column has an empty cell. */
  function linkOf({ key }: RawRow): string {
    const link = typeof key === 'object' ? '' : String(key ?? '');
    return !someIdEndsInPointZero && endsInPointZero(link) ? link.slice(0, -'.0'.length) : link;
  }

  for (const [fileIndex, planned] of plan.entries()) {
    for await (const rows of planned.file.rows(planned.keyField, context)) {
      context.signal?.throwIfAborted();
      const keys = holdsRecords(planned)
        ? rows.map((row) => idOf(row, planned, fileIndex))
        : rows.map(linkOf);
      count += rows.length;
      const share = totalBytes > 0 ? Math.min(1, bytesRead / totalBytes) : undefined;
      onProgress?.({ step, count, share });
      yield { fileIndex, rows, keys };
    }
    if (fileIndex === lastOfRecords) repeatedIds?.report(context);
  }
}

function endsInPointZero(id: string): boolean {
  return id.endsWith('.0') && /^\d{1,15}\.0$/.test(id);
}
