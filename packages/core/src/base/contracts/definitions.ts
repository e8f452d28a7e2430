import type { Problem } from '../diagnostics/diagnostic.js';

interface Stored {
  /** Where it is kept, for diagnostics. */
  readonly file?: string;
}

export interface StoredList extends Stored {
  readonly list: readonly unknown[];
  /** The line of each value in the file. */
  readonly lines?: readonly number[];
  /** Given to each query that uses it. */
  readonly warning?: Problem;
}

export interface StoredCohort extends Stored {
  /** A query or a term, in any form that the compiler takes. */
  readonly cohort: unknown;
}

/** What cannot be read. Only a query that uses it is refused. */
export interface StoredFault extends Stored {
  readonly problem: Problem;
  readonly line?: number;
}

export type StoredDefinition = StoredList | StoredCohort | StoredFault;

/** The named lists and cohorts that every query may use. */
export interface Definitions {
  names(): Iterable<string>;
  get(name: string): StoredDefinition | undefined;
}

export const NO_DEFINITIONS: Definitions = { names: () => [], get: () => undefined };
