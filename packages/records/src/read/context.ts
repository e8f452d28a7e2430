import type { Notice, RecordOptions } from '../record-set.js';

/** What every reader of a file is given. */
export interface ReadContext {
  readonly options: RecordOptions;
  /** The given mapping has types with a `_parent`, as versions up to 5 allow. */
  readonly hasParentTypes?: boolean;
  readonly signal?: AbortSignal;
  /** Warns the user. A message that was given before is dropped, so each pass may repeat it. */
  notify(code: Notice['code'], message: string): void;
  /** Called with the size of each chunk that is read, for progress. */
  onBytes?(amount: number): void;
}
