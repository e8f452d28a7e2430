/** What is wrong, before it is tied to a place. */
export interface Problem {
  /** Stable and kebab-case: match on this, not on the message. */
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
}

/** A place in text. Lines and columns count from 1, and the end is exclusive. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Diagnostic extends Problem, Partial<Position> {
  readonly severity: 'error' | 'warning';
  /** A JSON Pointer into the query. */
  readonly pointer: string;
  /** Set if the pointer and the position lead into a definition of the library instead. */
  readonly file?: string;
  /** What a plugin threw. Not enumerable, so it stays out of JSON. */
  readonly cause?: unknown;
}

/** Offsets into text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a plugin or a target hands to `report`. */
export interface Report extends Problem {
  /** An error unless stated. */
  readonly severity?: 'error' | 'warning';
  /** The whole query unless stated. */
  readonly pointer?: string;
  /** For syntax errors, which have no node to point at. */
  readonly span?: Span;
  readonly cause?: unknown;
}

/** Finds the text that a pointer stands for: the node itself, or the key that leads to it. */
export type Locator = (pointer: string, part: 'key' | 'value') => Span | undefined;
