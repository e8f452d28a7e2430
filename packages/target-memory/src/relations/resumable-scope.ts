import type { Row } from './row.js';
import { Scope, type RowTest } from './scope.js';

/** For each subquery that was begun, and each row: its result, or its own log if it is unfinished. */
type Log = Map<RowTest, Map<Row, boolean | Log>>;

const STEPS_PER_TURN = 50_000;
const PAUSE = Symbol('pause');

/**
 * Evaluates a record in several turns, though the tests are plain functions that cannot be suspended.
 * A turn ends by throwing, just before a subquery. The next starts from the top again, and replays
 * the log until it meets a subquery that is new.
 *
 * Say `dx as d {} having rx { … }` pauses before its third `dx`. The log has `false` for the first
 * two, so the next turn passes them without scanning `rx`, and goes on with the third.
 */
export class ResumableScope extends Scope {
  private readonly rootLog: Log = new Map();
  /** That of the subquery that is running. */
  private log = this.rootLog;
  private isReplaying = false;
  private stepsLeft = STEPS_PER_TURN;

  /** Gives nothing if it needs another turn. */
  takeTurn(test: RowTest): boolean | undefined {
    try {
      return test(this.record, this);
    } catch (thrown) {
      if (thrown !== PAUSE) throw thrown;
      this.log = this.rootLog;
      this.isReplaying = true;
      this.stepsLeft = STEPS_PER_TURN;
      return undefined;
    }
  }

  /** A step that is replayed has been counted already. */
  override countStep(): void {
    if (this.isReplaying) return;
    this.stepsLeft--;
    super.countStep();
  }

  override runSubquery(test: RowTest, row: Row): boolean {
    const outerLog = this.log;
    const entries = outerLog.get(test) ?? new Map<Row, boolean | Log>();
    const entry = entries.get(row);
    if (typeof entry === 'boolean') return entry;
    if (entry === undefined) {
      if (this.stepsLeft <= 0) throw PAUSE;
      this.isReplaying = false;
    }
    this.log = entry ?? new Map();
    outerLog.set(test, entries.set(row, this.log));
    const result = test(row, this);
    entries.set(row, result);
    this.log = outerLog;
    return result;
  }
}
