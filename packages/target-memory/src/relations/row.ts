import { relativePath } from '@harvestql/core/support';
import { rowsAt } from '../record-paths.js';

/** A row of one record, or the record itself. It is the same object however it is reached. */
export class Row {
  private cache: Map<unknown, unknown> | undefined;

  constructor(
    readonly source: unknown,
    readonly path: string,
  ) {}

  /** Computes a value for this row the first time that the key is given, and then remembers it. */
  once<Value>(key: unknown, make: (row: Row) => Value): Value {
    this.cache ??= new Map();
    let value = this.cache.get(key) as Value | undefined;
    if (value === undefined) {
      value = make(this);
      this.cache.set(key, value);
    }
    return value;
  }

  /** The rows of a path at or below its own. */
  rowsOf(path: string): readonly Row[] {
    if (path === this.path) return [this];
    return this.once(path, () => {
      const rest = relativePath(path, this.path);
      const dot = rest.indexOf('.');
      if (dot < 0) return rowsAt(this.source, rest).map((source) => new Row(source, path));
      // One level at a time, so that `visit.step` and the steps of a `visit` are the same objects.
      const nextLevel = path.slice(0, path.length - rest.length + dot);
      return this.rowsOf(nextLevel).flatMap((row) => row.rowsOf(path));
    });
  }
}
