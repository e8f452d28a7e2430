import { InputError, type Condition, type PreparedQuery, type Result } from '@harvestql/core';
import { memoryInTurns } from '@harvestql/target-memory/in-turns';
import type { Candidate } from '../plan.js';
import type { Answers } from './answers.js';
import { lostRows, obstaclesTo } from './obstacles.js';

/** Whether a candidate passes. If the record takes long, it yields between turns. */
export type RecordTest = (candidate: Candidate) => Generator<void, boolean>;

/** The test of a residual condition on a fetched record, or the reasons why there can be none. */
export function compileRecordTest(
  residual: Condition,
  prepared: PreparedQuery,
  answers: Answers,
  maxWork: number | undefined,
): Result<{ readonly test: RecordTest }> {
  const obstacles = [...obstaclesTo(residual), ...lostRows(residual, prepared.query)];
  if (obstacles.length > 0) return { ok: false, diagnostics: prepared.locate(obstacles) };
  const compiled = prepared.emitWith(memoryInTurns(maxWork), residual);
  if (!compiled.ok) return compiled;
  const start = compiled.output;

  function* test(candidate: Candidate): Generator<void, boolean> {
    const takeTurn = start(candidate.source, candidate.id);
    try {
      for (;;) {
        // Another candidate may have been tested since the last turn.
        answers.set(candidate.answers ?? []);
        const passes = takeTurn();
        if (passes !== undefined) return passes;
        yield;
      }
    } catch (thrown) {
      throw thrown instanceof InputError ? namingRecord(thrown, candidate.id, prepared) : thrown;
    }
  }
  return { ok: true, test, diagnostics: [] };
}

export function runToEnd<Outcome>(turns: Generator<void, Outcome>): Outcome {
  for (;;) {
    const { done, value } = turns.next();
    if (done) return value;
  }
}

function namingRecord(
  { diagnostics }: InputError,
  id: string,
  prepared: PreparedQuery,
): InputError {
  const reports = diagnostics.map((diagnostic) => ({
    ...diagnostic,
    message: `Record ${JSON.stringify(id)}: ${diagnostic.message}`,
  }));
  return new InputError(prepared.locate(reports));
}
