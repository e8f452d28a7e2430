import { SetupError } from '@harvestql/core';
import type { RecordInput } from '../record-set.js';
import type { ReadContext } from './context.js';
import { LineList, placeOf } from './places.js';
import { SeenIds } from './seen-ids.js';
import type { PlannedFile } from './source-file.js';

/** Collects the records that repeat an earlier id, to report them all in one message. */
export class RepeatedIds {
  private readonly seen = new SeenIds();
  private readonly linesByFile = new Map<number, LineList>();
  /** The place of the record that the first repeat repeats. */
  private firstOriginal: string | undefined;
  private isError = false;

  constructor(private readonly plan: readonly PlannedFile[]) {}

  add(id: string, fileIndex: number, line: number, mustBeUnique: boolean): void {
    const original = this.seen.add(id, fileIndex, line);
    if (!original) return;
    const lines = this.linesByFile.get(fileIndex) ?? new LineList();
    this.linesByFile.set(fileIndex, lines);
    lines.add(line);
    this.firstOriginal ??= placeOf(this.inputAt(original.fileIndex), original.line);
    this.isError ||= mustBeUnique;
  }

  /** Plain JSON earns only a warning, since it may come from several indices that share an id. */
  report({ notify }: ReadContext): void {
    if (this.firstOriginal === undefined) return;
    const places = [...this.linesByFile]
      .map(([fileIndex, lines]) => lines.describe(this.inputAt(fileIndex)))
      .join('; ');
    const message = `${places}: a repeated id. The first repeats that of ${this.firstOriginal}.`;
    if (this.isError) {
      throw new SetupError(`${message} Each record needs an id of its own: check --id-field.`);
    }
    notify('repeated-id', `${message} Each counts as a record.`);
  }

  private inputAt(fileIndex: number): RecordInput {
    return (this.plan[fileIndex] as PlannedFile).file.input;
  }
}
