import { Scope, type Row, type RowTest } from './row.js';

/** For each test that one test has begun: by row, its result or how far it has come. */
type Notes = Map<RowTest, Map<Row, boolean | Notes>>;

/** Some hundredths of a second. */
const STEPS_PER_TURN = 50_000;
const PAUSE = Symbol('pause');

/**
 * Tests a record in several turns. To pause, it unwinds. To go on, it starts again, and finds its
 * way back by the results that it has noted for the rows at each level.
 */
export class PausingScope extends Scope {
  /** Absent in the first turn, which is the only one for most records. */
  private top: Notes | undefined;
  private notes: Notes | undefined;
  private isRetracing = false;
  private left = STEPS_PER_TURN;

  /** Gives nothing if it needs another turn. */
  turn(test: RowTest): boolean | undefined {
    try {
      return test(this.record, this);
    } catch (thrown) {
      if (thrown !== PAUSE) throw thrown;
      // Nothing of the first turn was noted, so its work is done and counted anew.
      if (!this.top) this.work = 0;
      this.notes = this.top ??= new Map();
      [this.isRetracing, this.left] = [true, STEPS_PER_TURN];
      return undefined;
    }
  }

  override step(): void {
    if (this.isRetracing) return;
    this.left--;
    super.step();
  }

  override descend(test: RowTest, row: Row): boolean {
    const outer = this.notes;
    const byRow = outer && (outer.get(test) ?? new Map<Row, boolean | Notes>());
    const noted = byRow?.get(row);
    if (typeof noted === 'boolean') return noted;
    if (!noted) {
      if (this.left <= 0) throw PAUSE;
      this.isRetracing = false;
    }
    if (!byRow) return test(row, this);
    this.notes = noted ?? new Map();
    outer.set(test, byRow.set(row, this.notes));
    const result = test(row, this);
    this.notes = outer;
    byRow.set(row, result);
    return result;
  }
}
