import { quote } from '@harvestql/core/support';
import type { ReadContext } from '../read/context.js';
import { sharingEventLoop } from '../read/event-loop.js';
import { errorAt, LineList, placeOf } from '../read/places.js';
import {
  holdsRecords,
  type PlannedFile,
  type RawRow,
  type RowConverter,
} from '../read/source-file.js';
import type { PassOptions, Scratch, SourceRecord } from '../record-set.js';
import { Partitions } from './partitions.js';
import { decodeKey, decodeRow, encodedKeyOf, encodeRow } from './stored-row.js';

/** The stored rows of one key. The record's own row is the first. */
interface Group {
  readonly encodedKey: string;
  readonly rows: readonly string[];
}

const ROWS_PER_BATCH = 2000;

/**
 * Joins tables that are unsorted and may not fit in memory, as a partitioned hash join. Each row of
 * each table goes to the partition that the hash of its key names. A record and its linked rows
 * then share a partition, so the partitions can be joined in memory one at a time.
 *
 *     patients  p1 p2 p3         partition 0: patient p1, patient p3, lab p3, lab p1, lab p3
 *     labs      p3 p2 p1 p3      partition 1: patient p2, lab p2
 *
 * Partition 0 gives p1 with one lab and p3 with two. Then partition 1 gives p2.
 */
export class PartitionedJoin {
  private readonly partitions: Partitions;

  constructor(
    private readonly plan: readonly PlannedFile[],
    scratch: Scratch | undefined,
  ) {
    this.partitions = new Partitions('join', scratch);
  }

  /** All the records must be added before any linked row. */
  add(key: string, fileIndex: number, { line, content }: RawRow): void {
    this.partitions.add(key, encodeRow(key, { fileIndex, line, content }));
  }

  /** Ends the adding, and warns of the rows that link to no record. */
  async finish(context: ReadContext, onProgress: PassOptions['onProgress']): Promise<void> {
    this.partitions.finish();
    const unlinked = await this.findUnlinkedRows({ signal: context.signal, onProgress });
    for (const [fileIndex, { file, keyField }] of this.plan.entries()) {
      const lines = unlinked[fileIndex] as LineList;
      if (lines.count === 0) continue;
      const rows = lines.count === 1 ? 'This row was' : 'These rows were';
      const message = `${lines.describe(file.input)}: ${quote(keyField)} is the id of no record. ${rows} left out.`;
      context.notify('unlinked-rows', message);
    }
  }

  /** One pass over the joined records. `converters` has one for each file of the plan. */
  async *batches(
    converters: readonly RowConverter[],
    { signal, onProgress }: PassOptions,
  ): AsyncGenerator<SourceRecord[]> {
    const { partitions } = this;
    let count = 0;
    for (let partition = 0; partition < partitions.count; partition++) {
      const groups = await this.groupsOf(partition);
      let batch: SourceRecord[] = [];
      let rowsInBatch = 0;
      for (const [index, group] of groups.entries()) {
        batch.push(this.toRecord(group, converters));
        rowsInBatch += group.rows.length;
        const isLast = index === groups.length - 1;
        if (rowsInBatch < ROWS_PER_BATCH && !isLast) continue;
        signal?.throwIfAborted();
        count += batch.length;
        const share = (partition + (index + 1) / groups.length) / partitions.count;
        onProgress?.({ step: 'reading', count, share });
        yield batch;
        batch = [];
        rowsInBatch = 0;
      }
    }
  }

  /** By file. A record comes before its rows, so a row is unlinked if its key is not yet known. */
  private async findUnlinkedRows({ signal, onProgress }: PassOptions): Promise<LineList[]> {
    const { partitions } = this;
    const unlinked = this.plan.map(() => new LineList());
    let count = 0;
    for (let partition = 0; partition < partitions.count; partition++) {
      const recordKeys = new Set<string>();
      for await (const rows of partitions.read(partition)) {
        signal?.throwIfAborted();
        count += rows.length;
        for (const row of rows) {
          const key = encodedKeyOf(row);
          if (recordKeys.has(key)) continue;
          const { fileIndex, line } = decodeRow(row);
          if (holdsRecords(this.fileAt(fileIndex))) recordKeys.add(key);
          else unlinked[fileIndex]?.add(line);
        }
      }
      onProgress?.({ step: 'linking', count, share: (partition + 1) / partitions.count });
    }
    return unlinked;
  }

  /** Each record of a partition with its rows, in the order of the main table. */
  private async groupsOf(partition: number): Promise<Group[]> {
    const rowsByKey = new Map<string, string[]>();
    for await (const rows of sharingEventLoop(this.partitions.read(partition))) {
      for (const row of rows) {
        const key = encodedKeyOf(row);
        const group = rowsByKey.get(key);
        if (group) group.push(row);
        else rowsByKey.set(key, [row]);
      }
    }
    return [...rowsByKey]
      .map(([encodedKey, rows]) => {
        const { fileIndex, line } = decodeRow(rows[0] as string);
        return { encodedKey, rows, fileIndex, position: Math.abs(line) };
      })
      .filter(({ fileIndex }) => holdsRecords(this.fileAt(fileIndex)))
      .sort((a, b) => a.fileIndex - b.fileIndex || a.position - b.position);
  }

  private toRecord({ encodedKey, rows }: Group, converters: readonly RowConverter[]): SourceRecord {
    const own = decodeRow(rows[0] as string);
    const source: Record<string, unknown> = (converters[own.fileIndex] as RowConverter)(
      own.content,
    );
    const { input } = this.fileAt(own.fileIndex).file;
    // Each linked table gives the record a list, even if it has no row for it.
    const listsByFile = this.plan.map((planned) =>
      holdsRecords(planned) ? undefined : (source[planned.list] ??= []),
    );
    for (let index = 1; index < rows.length; index++) {
      const { fileIndex, content } = decodeRow(rows[index] as string);
      const list = listsByFile[fileIndex];
      // The survey finds such a clash earlier, unless the records are JSON with a mapping.
      if (!Array.isArray(list)) throw errorAt(input, own.line, nameClash(this.fileAt(fileIndex)));
      list.push((converters[fileIndex] as RowConverter)(content));
    }
    return { id: decodeKey(encodedKey), source, place: placeOf(input, own.line) };
  }

  private fileAt(fileIndex: number): PlannedFile {
    return this.plan[fileIndex] as PlannedFile;
  }
}

function nameClash({ list, file }: PlannedFile): string {
  return `this record has a field ${quote(list)}, where the rows of ${file.input.name} would go. Rename the file.`;
}
