// Messages name a record by its line. The items of a JSON array have no line of their own, so they
// are numbered below zero: the "line" -3 is the third record.
import { SetupError } from '@harvestql/core';
import type { RecordInput } from '../record-set.js';

type Named = Pick<RecordInput, 'name'>;

const MOST_LISTED = 5;

/** Such as `patients.csv, line 7` or `patients.json, record 3`. */
export function placeOf({ name }: Named, line: number): string {
  return `${name}, ${describeLine(line)}`;
}

export function errorAt(input: Named, line: number, reason: string): Error {
  return new SetupError(`${placeOf(input, line)}: ${reason}`);
}

function describeLine(line: number): string {
  return line < 0 ? `record ${-line}` : `line ${line}`;
}

/** Counts the lines that share a problem, and keeps the earliest few for a message. */
export class LineList {
  count = 0;
  private readonly earliest: number[] = [];

  /** Lines may come in any order. */
  add(line: number): void {
    const { earliest } = this;
    this.count++;
    const lastListed = earliest[MOST_LISTED - 1];
    if (lastListed !== undefined && Math.abs(line) > Math.abs(lastListed)) return;
    earliest.push(line);
    earliest.sort((a, b) => Math.abs(a) - Math.abs(b));
    earliest.splice(MOST_LISTED);
  }

  /** Such as `labs.csv, line 2, line 3, line 5, line 8, line 9 and 40 more`. */
  describe({ name }: Named): string {
    const listed = [name, ...this.earliest.map(describeLine)].join(', ');
    const unlisted = this.count - this.earliest.length;
    return unlisted > 0 ? `${listed} and ${unlisted} more` : listed;
  }
}
