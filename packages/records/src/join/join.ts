import { quote, type Data } from '@harvestql/core/support';
import type { RawRow } from '../part.js';
import type { Role } from '../plan.js';
import { Lines, placeOf, type Reading } from '../reading.js';
import type { PassOptions, Scratch, SourceRecord } from '../record-set.js';
import { takingTurns } from '../turns.js';
import { Buckets } from './buckets.js';
import { idOf, storedKey, storedLine, storedRow } from './stored-line.js';

type Builder = (content: unknown) => Data;

const BATCH_ROWS = 2000;

/** Joins unsorted tables by their key, one bucket at a time. */
export class Join {
  private readonly buckets: Buckets;

  constructor(
    private readonly roles: readonly Role[],
    scratch: Scratch | undefined,
  ) {
    this.buckets = new Buckets('join', scratch);
  }

  /** The records must be added before the rows. */
  add(key: string, roleIndex: number, { line, content }: RawRow): void {
    this.buckets.add(key, storedLine(key, { role: roleIndex, line, content }));
  }

  /** Reports the rows that link to no record. */
  async finish({ notify, signal }: Reading, onProgress: PassOptions['onProgress']): Promise<void> {
    const { buckets, roles } = this;
    buckets.finish();
    const unlinked = roles.map(() => new Lines());
    let count = 0;
    for (let index = 0; index < buckets.size; index++) {
      const keys = new Set<string>();
      for await (const lines of buckets.group(index)) {
        signal?.throwIfAborted();
        count += lines.length;
        for (const text of lines) {
          const key = storedKey(text);
          if (keys.has(key)) continue;
          const { role, line } = storedRow(text);
          if (roles[role]?.list === '') keys.add(key);
          else unlinked[role]?.add(line);
        }
      }
      onProgress?.({ step: 'linking', count, share: (index + 1) / buckets.size });
    }
    for (const [at, { part, keyField }] of roles.entries()) {
      const lines = unlinked[at] as Lines;
      if (lines.count === 0) continue;
      const rows = lines.count === 1 ? 'This row was' : 'These rows were';
      const message = `${lines.in(part.input)}: ${quote(keyField)} is the id of no record. ${rows} left out.`;
      notify('unlinked-rows', message);
    }
  }

  async *batches(builders: readonly Builder[], pass: PassOptions): AsyncGenerator<SourceRecord[]> {
    const { size } = this.buckets;
    let count = 0;
    for (let index = 0; index < size; index++) {
      const families = await this.familiesOf(index);
      let batch: SourceRecord[] = [];
      let rows = 0;
      for (const [at, { key, texts }] of families.entries()) {
        batch.push(this.build(key, texts, builders));
        rows += texts.length;
        if (rows < BATCH_ROWS && at + 1 < families.length) continue;
        pass.signal?.throwIfAborted();
        count += batch.length;
        const share = (index + (at + 1) / families.length) / size;
        pass.onProgress?.({ step: 'reading', count, share });
        yield batch;
        [batch, rows] = [[], 0];
      }
    }
  }

  /** Each record with its rows, in the order of the main table. */
  private async familiesOf(index: number): Promise<{ key: string; texts: string[] }[]> {
    const byKey = new Map<string, string[]>();
    for await (const lines of takingTurns(this.buckets.group(index))) {
      for (const text of lines) {
        const key = storedKey(text);
        const texts = byKey.get(key);
        if (texts) texts.push(text);
        else byKey.set(key, [text]);
      }
    }
    return [...byKey]
      .map(([key, texts]) => {
        const { role, line } = storedRow(texts[0] as string);
        return { key, texts, role, line: Math.abs(line) };
      })
      .filter(({ role }) => this.roles[role]?.list === '')
      .sort((a, b) => a.role - b.role || a.line - b.line);
  }

  private build(key: string, texts: readonly string[], builders: readonly Builder[]): SourceRecord {
    const { roles } = this;
    const { role: main, line, content } = storedRow(texts[0] as string);
    const source: Record<string, unknown> = (builders[main] as Builder)(content);
    const lists = roles.map(({ list }) => (list === '' ? [] : ((source[list] ??= []) as Data[])));
    for (let at = 1; at < texts.length; at++) {
      const row = storedRow(texts[at] as string);
      lists[row.role]?.push((builders[row.role] as Builder)(row.content));
    }
    const place = placeOf((roles[main] as Role).part.input, line);
    return { id: idOf(key), source, place };
  }
}
