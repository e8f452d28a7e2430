import { InputError, type Condition, type PreparedQuery, type Result } from '@harvestql/core';
import { memoryInTurns } from '@harvestql/target-memory/in-turns';
import { lostRows } from './needed-fields.js';
import { obstaclesTo } from './obstacles.js';
import type { Candidate } from './plan.js';
import type { Questions } from './questions.js';

/** Yields now and then, if the record takes long. */
export type Judge = (candidate: Candidate) => Generator<void, boolean>;

/** The test of a fetched record, or the reasons why there can be none. */
export function toJudge(
  condition: Condition,
  prepared: PreparedQuery,
  questions: Questions,
  maxWork: number | undefined,
): Result<{ readonly judge: Judge }> {
  const obstacles = [...obstaclesTo(condition), ...lostRows(condition, prepared.query)];
  if (obstacles.length > 0) return { ok: false, diagnostics: prepared.locate(obstacles) };
  const compiled = prepared.emitWith(memoryInTurns(maxWork), condition);
  if (!compiled.ok) return compiled;
  const judge: Judge = function* ({ id, source, answers = [] }) {
    if (answers.length !== questions.asked.length) {
      throw new TypeError('A candidate needs one answer for each question.');
    }
    try {
      for (const turn = compiled.output(source, id); ; yield) {
        questions.answers = answers;
        const verdict = turn();
        if (verdict !== undefined) return verdict;
      }
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      const named = thrown.diagnostics.map((problem) => ({
        ...problem,
        message: `Record ${JSON.stringify(id)}: ${problem.message}`,
      }));
      throw new InputError(prepared.locate(named));
    }
  };
  return { ok: true, judge, diagnostics: [] };
}

export function withoutPause<Verdict>(turns: Generator<void, Verdict>): Verdict {
  for (;;) {
    const { done, value } = turns.next();
    if (done) return value;
  }
}
