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
  for (const [roleIndex, role] of roles.entries()) {
    for await (const rows of role.part.rows(role.keyField, reading)) {
      reading.signal?.throwIfAborted();
      const keys = rows.map((row) => {
        if (role.list !== '') return typeof row.key === 'object' ? '' : String(row.key ?? '');
        const id = idOf(row, role);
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
