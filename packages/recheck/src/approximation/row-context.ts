/** The row that a condition stands in, as the index holds it. */
export interface RowContext {
  /** The nested path of the document that has the row's values, or `""` for the record. */
  readonly path: string;
  /**
   * The row is one of a list that the index does not nest. The document then holds the values of
   * all rows of that list together, and a search cannot tell which row a value came from.
   */
  readonly isPooled: boolean;
}

export const RECORD: RowContext = { path: '', isPooled: false };

export function isRecord({ path, isPooled }: RowContext): boolean {
  return path === '' && !isPooled;
}
