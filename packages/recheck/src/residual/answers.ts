import type { Condition, Field } from '@harvestql/core';

/** The field of a placeholder, which reads none. */
export const NO_FIELD: Field = { path: '', type: 'unknown', rows: [] };

/** Carries the engine's answers for one candidate to their places in a residual condition. */
export class Answers {
  private count = 0;
  private current: readonly boolean[] = [];

  /** A test that holds if the answer to one more question is yes. */
  addPlaceholder(): Condition {
    const question = this.count++;
    const clauses = { question, memory: () => this.current[question] === true };
    return { kind: 'native', pointer: '', field: NO_FIELD, clauses };
  }

  /** The placeholders give these from now on. */
  set(answers: readonly boolean[]): void {
    if (answers.length !== this.count) {
      throw new TypeError('A candidate needs one answer for each question.');
    }
    this.current = answers;
  }
}
