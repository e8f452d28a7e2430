export interface TestRecord {
  readonly _id: string;
  readonly _source: object;
}

/** Records by id. */
export type RecordTable = Readonly<Record<string, object>>;

export function toRecords(records: RecordTable | readonly TestRecord[]): readonly TestRecord[] {
  if (Array.isArray(records)) return records;
  return Object.entries(records).map(([_id, _source]) => ({ _id, _source }));
}
