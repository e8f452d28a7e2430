import type { FieldSchema } from '@harvestql/core';
import type { Scratch } from '@harvestql/reports';

/** A file, wherever it is kept. */
export interface RecordInput {
  /** For messages. Its last part, less the extensions, names a table. */
  readonly name: string;
  /** In bytes, for progress. */
  readonly size?: number;
  /** It was not named itself, so it is skipped if it does not belong with the others. */
  readonly inFolder?: boolean;
  /** It can be opened only once, as standard input can. Its bytes are kept for later passes. */
  readonly once?: boolean;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array> | ReadableStream<Uint8Array>;
}

export type { Scratch };

/** What settles the reading of a file. Each is found from the file where it can be. */
export interface ReadingOptions {
  /** Where a record's id is. By default `_id`, else `id`, else the record's number. */
  readonly idField?: string;
  /** The table with one line for each record. The others become its rows. */
  readonly mainTable?: string;
  /** The other tables' column that holds the id. The id field by default. */
  readonly linkField?: string;
  readonly delimiter?: string;
  /** A label that `TextDecoder` knows, such as `windows-1251`. */
  readonly encoding?: string;
  /** The line of a table that names its columns, from 1. */
  readonly headerLine?: number;
  readonly decimal?: 'point' | 'comma';
  readonly dateOrder?: 'day-first' | 'month-first';
  /** Years of two digits lie in the hundred years from this one. */
  readonly firstYear?: number;
}

export interface RecordOptions extends ReadingOptions {
  /** In any form that `schemaFromMapping` takes. Inferred from all the records if left out. */
  readonly mapping?: unknown;
  /** Without it, a join and an input that opens only once are held in memory. */
  readonly scratch?: Scratch;
  /** A promise to take one pass at most, which may spare keeping an input that opens only once. */
  readonly onePass?: boolean;
  readonly onNotice?: (notice: Notice) => void;
  readonly onProgress?: (progress: ReadProgress) => void;
}

/** Something about the files that a user should know. It never quotes a record's value. */
export interface Notice {
  readonly code:
    | 'row-numbers-as-ids'
    | 'repeated-id'
    | 'unlinked-rows'
    | 'skipped-file'
    | 'skipped-lines'
    | 'uneven-table'
    | 'renamed-column'
    | 'guessed-encoding'
    | 'unread-values'
    | 'partial-reply'
    | 'unindexable-field';
  readonly message: string;
}

export interface ReadProgress {
  /** `surveying` finds the mapping, `linking` checks a join, and `reading` is a pass. */
  readonly step: 'surveying' | 'linking' | 'reading';
  /** Lines or records so far, in this step. */
  readonly count: number;
  /** From 0 to 1. Absent if the size is not known. */
  readonly share?: number;
}

export interface PassOptions {
  readonly signal?: AbortSignal;
  /** Takes the place of the set's own, for this pass. */
  readonly onProgress?: (progress: ReadProgress) => void;
}

export interface SourceRecord {
  readonly id: string;
  readonly source: Readonly<Record<string, unknown>>;
  /** Such as `patients.csv, line 7`. */
  readonly place: string;
}

export interface RecordsState {
  readonly schema: FieldSchema;
  /** As it was given, or else the body that creates an index on version 7 and later. */
  readonly mapping: unknown;
  /** Some of the records come from JSON, and not from a table. */
  readonly hasJson: boolean;
}

/** A file that cannot be read throws a `SetupError` that names the place and the cause. */
export interface RecordSet {
  /** Those so far. JSON with a mapping is not read ahead, so its notices come with the first pass. */
  readonly notices: readonly Notice[];
  /** The first call reads all the records, unless they are JSON with a mapping. */
  inspect(options?: Pick<PassOptions, 'signal'>): Promise<RecordsState>;
  /** One pass over all the records. Passes may overlap. */
  batches(options?: PassOptions): AsyncGenerator<readonly SourceRecord[], void>;
  /** Room for one large sort. Without it, a sort is held in memory. */
  readonly createScratch?: () => Scratch;
  /** Stops all reading, and removes what was kept in the scratch. */
  close(): Promise<void>;
}
