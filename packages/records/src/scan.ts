import { idReader } from './ids.js';
import type { RawRow } from './part.js';
import type { Role } from './plan.js';
import type { Reading } from './reading.js';
import type { PassOptions, ReadProgress } from './record-set.js';
import { RepeatedIds } from './repeated-ids.js';

export interface ScannedRows {
  readonly roleIndex: number;
  readonly rows: readonly RawRow[];
  /** For each row: its id, or that of the record that it links to. */
  readonly keys: readonly string[];
}

export interface Scan extends Pick<PassOptions, 'onProgress'> {
  readonly step: ReadProgress['step'];
  readonly checksIds: boolean;
}

/** Reads each file once, from the first to the last. */
export async function* scan(
  roles: readonly Role[],
  outer: Reading,
  { step, checksIds, onProgress }: Scan,
): AsyncGenerator<ScannedRows, void> {
  const size = roles.reduce((sum, { part }) => sum + (part.input.size ?? NaN), 0);
  let [bytes, count] = [0, 0];
  const reading: Reading = { ...outer, onBytes: (amount) => void (bytes += amount) };
  const idOf = idReader(reading);
  const repeats = checksIds ? new RepeatedIds(roles) : undefined;
  const isJoin = roles.some(({ list }) => list !== '');
  let hasPointedIds = false;
  for (const [roleIndex, role] of roles.entries()) {
    for await (const rows of role.part.rows(role.keyField, reading)) {
      reading.signal?.throwIfAborted();
      const keys = rows.map((row) => {
        if (role.list !== '') {
          const link = typeof row.key === 'object' ? '' : String(row.key ?? '');
          return hasPointedIds || !isPointed(link) ? link : link.slice(0, -2);
        }
        const id = idOf(row, role);
        hasPointedIds ||= isJoin && isPointed(id);
        if (row.key !== undefined)
          repeats?.add(id, roleIndex, row.line, isJoin || row.mustBeUnique);
        return id;
      });
      count += rows.length;
      onProgress?.({ step, count, share: size > 0 ? Math.min(1, bytes / size) : undefined });
      yield { roleIndex, rows, keys };
    }
    if (role.list === '' && roles[roleIndex + 1]?.list !== '') repeats?.report(reading);
  }
}

/** A data frame writes the id 28 as 28.0, once its column has an empty cell. */
function isPointed(id: string): boolean {
  return id.endsWith('.0') && /^\d{1,15}\.0$/.test(id);
}
