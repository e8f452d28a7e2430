import type { Condition } from '../base/condition/condition.js';
import type { CheckedQuery } from '../base/query/checked-query.js';
import { emit } from '../stages/emit/emit.js';
import { separateDeclaredRows } from '../stages/lower/declared-rows.js';
import { inspect } from '../stages/lower/inspect.js';
import { lower } from '../stages/lower/lower.js';
import { shape } from '../stages/lower/shape.js';
import { optimize } from '../stages/optimize/optimize.js';
import { parse } from '../stages/parse/parse.js';
import { validate } from '../stages/validate/validate.js';
import { refuseLateAdditions } from './additions.js';
import type { PipelineRun } from './composition.js';
import { callHook } from './hooks.js';
import { record } from './trace.js';

// parse → validate → lower → emit. Each function gives nothing once there is an error.

export interface Lowered {
  readonly query: CheckedQuery;
  /** As lowering made it: no hook has seen this. */
  readonly unshaped: Condition;
  readonly condition: Condition;
}

export function runPipeline<Output>(
  input: unknown,
  run: PipelineRun<Output>,
): { output: Output } | undefined {
  const lowered = runToCondition(input, run);
  // Only counts and relations make other kinds of node, so a plain query is not searched for them.
  const isKnownWritable = run.setup.writesPlainQueries && !run.additions.has('cohorts');
  return lowered && runEmit(lowered.condition, run, isKnownWritable);
}

export function runParse(input: unknown, run: PipelineRun): unknown {
  return parse(input, run, (read) => callHook(read, run));
}

export function runToQuery(input: unknown, run: PipelineRun): CheckedQuery | undefined {
  const query = runParse(input, run);
  if (run.reporter.failed) return undefined;

  run.stage = 'validate';
  const checked = validate(query, run);
  return checked && !run.reporter.halted ? callHook(checked, run) : undefined;
}

export function runToCondition(input: unknown, run: PipelineRun): Lowered | undefined {
  const query = runToQuery(input, run);
  if (!query || run.reporter.halted) return undefined;

  // The valid parts of a faulty query are lowered too, so that one run finds every error.
  run.stage = 'lower';
  const unshaped = lower(query, run);
  if (run.reporter.failed) return undefined;
  const condition = runAmendments(shape(unshaped, run), query, run);
  return condition && { query, unshaped, condition };
}

/** What follows lowering: the plugins' hooks, and then the optimiser. */
export function runAmendments(
  lowered: Condition,
  query: CheckedQuery,
  run: PipelineRun,
): Condition | undefined {
  inspect(lowered, query, run);
  const hooked = callHook(lowered, run);
  inspect(hooked, query, run);
  refuseLateAdditions(run);
  if (run.reporter.failed) return undefined;
  const optimized = run.composition.optimize ? optimize(hooked) : hooked;
  if (optimized !== hooked) record(run, optimized, 'optimizer');
  return separateDeclaredRows(optimized, run);
}

export function runEmit<Output>(
  condition: Condition,
  run: PipelineRun<Output>,
  isKnownWritable?: boolean,
): { output: Output } | undefined {
  run.stage = 'emit';
  const output = emit(condition, run.setup.target, run, isKnownWritable) as Output;
  return run.reporter.failed ? undefined : { output: callHook(output, run) };
}
