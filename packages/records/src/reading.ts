import { SetupError } from '@harvestql/core';
import type { Notice, ReadingOptions, RecordInput } from './record-set.js';

/** What every reader is handed. */
export interface Reading {
  readonly options: ReadingOptions;
  /** The mapping has types with a `_parent`. */
  readonly hasParentTypes?: boolean;
  readonly signal?: AbortSignal;
  /** The same notice may be given on each pass. */
  notify(code: Notice['code'], message: string): void;
  onBytes?(amount: number): void;
}

export function placeOf({ name }: Pick<RecordInput, 'name'>, line: number): string {
  // The members of a JSON document have no line of their own, and are counted below zero.
  return line < 0 ? `${name}, record ${-line}` : `${name}, line ${line}`;
}

export function faultAt(input: Pick<RecordInput, 'name'>, line: number, reason: string): Error {
  return new SetupError(`${placeOf(input, line)}: ${reason}`);
}

const LISTED_LINES = 5;

/** Counts the lines that share a fault, and keeps the first few for a message. */
export class Lines {
  count = 0;
  private readonly first: number[] = [];

  add(line: number): void {
    const { first } = this;
    this.count++;
    if (first.length === LISTED_LINES && Math.abs(line) > Math.abs(first.at(-1) ?? 0)) return;
    first.push(line);
    first.sort((a, b) => Math.abs(a) - Math.abs(b)).splice(LISTED_LINES);
  }

  in(input: Pick<RecordInput, 'name'>): string {
    const [line = 0, ...others] = this.first;
    const more = this.count - this.first.length;
    const rest = others.map((other) => (other < 0 ? `, record ${-other}` : `, line ${other}`));
    return `${placeOf(input, line)}${rest.join('')}${more > 0 ? ` and ${more} more` : ''}`;
  }
}
