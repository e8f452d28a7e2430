import { InputError } from '@harvestql/core';
import { RECORD_NAME } from '@harvestql/core/support';
import { Row } from './row.js';

export type RowTest = (row: Row, scope: Scope) => boolean;

/** The state of one record's evaluation: the row that each name stands for, and the work so far. */
export class Scope {
  readonly record: Row;
  private readonly bindings = new Map<string, Row>();
  private steps = 0;

  constructor(
    source: unknown,
    readonly id: string | undefined,
    private readonly maxWork: number,
  ) {
    this.record = new Row(source, '');
    this.bind(RECORD_NAME, this.record);
  }

  /** A name is bound just before each test that may use it, and so is never unbound. */
  bind(name: string | undefined, row: Row): void {
    if (name !== undefined) this.bindings.set(name, row);
  }

  rowNamed(name: string): Row {
    return this.bindings.get(name) as Row;
  }

  /** Runs a test of a row that scans further rows, and so can take long. */
  runSubquery(test: RowTest, row: Row): boolean {
    return test(row, this);
  }

  /** Counts one look at a row, a value or a node of an index. */
  countStep(): void {
    if (++this.steps <= this.maxWork) return;
    const message = `The query takes more than ${this.maxWork.toLocaleString('en')} steps on this record.`;
    const hint =
      'Narrow its windows, or the rows that each "having" starts from. The option maxWork raises this limit.';
    throw new InputError([{ severity: 'error', code: 'work-limit', message, hint, pointer: '' }]);
  }
}
