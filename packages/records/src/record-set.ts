import type { FieldSchema } from '@harvestql/core';
import type { Scratch } from '@harvestql/reports';

/** A file, wherever it is kept. */
export interface RecordInput {
  /** Shown in messages. It also names a table: `export/labs.csv` is `labs`. */
  readonly name: string;
  /** In bytes, for progress. */
  readonly size?: number;
  /** It was found in a folder, so it is skipped if it does not belong with the others. */
  readonly inFolder?: boolean;
  /** It can be opened only once, as standard input can. Its bytes are kept for later passes. */
  readonly once?: boolean;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array> | ReadableStream<Uint8Array>;
}

export type { Scratch };

/** How the files are read. What is left out is found from the files, where they show it. */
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
  /** Temporary storage. Without it, a join and an input that opens only once are held in memory. */
  readonly scratch?: Scratch;
  /** Set it if you call `batches` only once. An input that opens only once may then need no buffer. */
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
  /** `surveying` infers the mapping, `linking` checks a join, and `reading` gives the records. */
  readonly step: 'surveying' | 'linking' | 'reading';
  /** Lines or records so far, in this step. */
  readonly count: number;
  /** From 0 to 1. Absent if the size is not known. */
  readonly share?: number;
}

export interface PassOptions {
  readonly signal?: AbortSignal;
  /** Called in place of the set's own `onProgress`, for this pass. */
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
  /** The notices so far. Those of JSON with a mapping come only with the first pass. */
  readonly notices: readonly Notice[];
  /** The first call reads all the records, unless they are JSON with a mapping. */
  inspect(options?: Pick<PassOptions, 'signal'>): Promise<RecordsState>;
  /** One pass over all the records. Passes may overlap. */
  batches(options?: PassOptions): AsyncGenerator<readonly SourceRecord[], void>;
  /** Gives temporary storage for one large sort. Without it, a sort is held in memory. */
  readonly createScratch?: () => Scratch;
  /** Stops all reading, and removes what was kept in the scratch. */
  close(): Promise<void>;
}
