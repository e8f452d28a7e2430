import { InputError, type Condition, type PreparedQuery, type Result } from '@harvestql/core';
import { memory } from '@harvestql/target-memory';
import { lostRows } from './needed-fields.js';
import { obstaclesTo } from './obstacles.js';
import type { Candidate } from './plan.js';
import type { Questions } from './questions.js';

export type Judge = (candidate: Candidate) => boolean;

/** The test of a fetched record, or the reasons why there can be none. */
export function toJudge(
  condition: Condition,
  prepared: PreparedQuery,
  questions: Questions,
  maxWork: number | undefined,
): Result<{ readonly judge: Judge }> {
  const obstacles = [...obstaclesTo(condition), ...lostRows(condition, prepared.query)];
  if (obstacles.length > 0) return { ok: false, diagnostics: prepared.locate(obstacles) };
  const compiled = prepared.emitWith(memory({ maxWork }), condition);
  if (!compiled.ok) return compiled;
  const judge: Judge = ({ id, source, answers = [] }) => {
    if (answers.length !== questions.asked.length) {
      throw new TypeError('A candidate needs one answer for each question.');
    }
    questions.answers = answers;
    try {
      return compiled.output(source, id);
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
