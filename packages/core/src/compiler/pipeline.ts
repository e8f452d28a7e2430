import type { Condition } from '../base/condition/condition.js';
import { PluginFailure, refusePromise } from '../base/diagnostics/plugin-failure.js';
import { lower } from '../stages/lower/lower.js';
import { optimize } from '../stages/optimize/optimize.js';
import { parse } from '../stages/parse/parse.js';
import type { CheckedQuery } from '../base/query/checked-query.js';
import { validate } from '../stages/validate/validate.js';
import { callHook } from './hooks.js';
import type { Run } from '../base/contracts/run.js';
import { record } from './trace.js';

export interface Compiled<Output> {
  readonly checked: CheckedQuery;
  /** Whether a plugin changed the condition, so that the query alone no longer tells all. */
  readonly amended: boolean;
  readonly output: Output;
}

/** parse → validate → lower → emit. Gives nothing once there is an error. */
export function runPipeline<Output>(
  input: unknown,
  run: Run<Output>,
): Compiled<Output> | undefined {
  const checked = runFrontEnd(input, run);
  if (!checked || run.reporter.halted) return undefined;

  // The valid parts of a faulty query are lowered too, so that one run finds every error.
  run.stage = 'lower';
  const lowered = lower(checked, run);
  if (run.reporter.failed) return undefined;
  const hooked = callHook(run.setup.hooks.lower, lowered, run);
  if (run.reporter.failed) return undefined;
  const condition = run.setup.optimize ? optimize(hooked) : hooked;
  if (condition !== hooked) record(run, condition, 'optimizer');

  run.stage = 'emit';
  const emitted = emit(condition, run);
  if (run.reporter.failed) return undefined;
  return {
    checked,
    amended: hooked !== lowered,
    output: callHook(run.setup.hooks.emit, emitted, run),
  };
}

export function runFrontEnd(input: unknown, run: Run): CheckedQuery | undefined {
  const query = parse(input, run);
  if (run.reporter.failed) return undefined;

  run.stage = 'validate';
  const checked = validate(query, run);
  return checked && !run.reporter.halted
    ? callHook(run.setup.hooks.validate, checked, run)
    : undefined;
}

function emit<Output>(condition: Condition, { setup: { target }, reporter }: Run<Output>): Output {
  try {
    return refusePromise(target.emit(condition, { report: reporter.report }));
  } catch (thrown) {
    throw PluginFailure.from(`Target "${target.name}"`, thrown);
  }
}
