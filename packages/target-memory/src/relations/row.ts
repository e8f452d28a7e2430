import { InputError } from '@harvestql/core';
import { relativePath, rowsAt } from '../record-values.js';

/** A row of one record, or the record. It is one object however it is reached. */
export class Row {
  private known: Map<unknown, unknown> | undefined;

  constructor(
    readonly source: unknown,
    readonly path: string,
  ) {}

  /** Works something out for this row at most once. */
  once<Value>(key: unknown, make: (row: Row) => Value): Value {
    const known = (this.known ??= new Map());
    let value = known.get(key) as Value | undefined;
    if (value === undefined) known.set(key, (value = make(this)));
    return value;
  }

  /** The rows of a path at or below its own. */
  rowsOf(path: string): readonly Row[] {
    if (path === this.path) return [this];
    return this.once(path, () => {
      const rest = relativePath(path, this.path);
      const dot = rest.indexOf('.');
      if (dot < 0) return rowsAt(this.source, rest).map((source) => new Row(source, path));
      const next = path.slice(0, path.length - rest.length + dot);
      return this.rowsOf(next).flatMap((row) => row.rowsOf(path));
    });
  }
}

/** The test of one record. */
export class Scope {
  readonly record: Row;
  /** Whoever names a row sets it just before each test that uses the name. */
  readonly named = new Map<string, Row>();
  protected work = 0;

  constructor(
    source: unknown,
    readonly id: string | undefined,
    private readonly maxWork: number,
  ) {
    this.record = new Row(source, '');
    this.named.set('record', this.record);
  }

  /** Runs a test of a row that searches further rows. Such a test can take long. */
  descend(test: RowTest, row: Row): boolean {
    return test(row, this);
  }

  /** Counts one look at a row. */
  step(): void {
    if (++this.work <= this.maxWork) return;
    const message = `The query takes more than ${this.maxWork.toLocaleString('en')} steps on this record.`;
    const hint =
      'Narrow its windows, or the rows that each "having" starts from. The option maxWork raises this limit.';
    throw new InputError([{ severity: 'error', code: 'work-limit', message, hint, pointer: '' }]);
  }
}

export type RowTest = (row: Row, scope: Scope) => boolean;
