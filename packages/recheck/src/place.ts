/** The row that a condition stands in. */
export interface Place {
  /** The nested path, or `""`, of the document in which the index has the row's values. */
  readonly path: string;
  /** That document has the values of the row's neighbours too. */
  readonly isPooled: boolean;
}

export const RECORD: Place = { path: '', isPooled: false };

export function isRecord({ path, isPooled }: Place): boolean {
  return path === '' && !isPooled;
}
