import type { Condition } from '../../base/condition/condition.js';
import type { Run } from '../../base/contracts/run.js';
import type { Target } from '../../base/contracts/target.js';
import { PluginFailure, refusePromise } from '../../base/diagnostics/plugin-failure.js';
import { forJoinedIndex } from './child-documents.js';
import { unwritableParts } from './unwritable-parts.js';

/** Gives nothing, and never calls the target, if the condition has a node that it cannot write. */
export function emit<Output>(
  whole: Condition,
  target: Target<Output>,
  run: Run,
): Output | undefined {
  const { reporter } = run;
  const condition = forJoinedIndex(whole, target, run);
  unwritableParts(condition, target).forEach(reporter.report);
  if (reporter.failed) return undefined;
  try {
    return refusePromise(
      target.emit(condition, { report: reporter.report, schema: run.setup.schema }),
    );
  } catch (thrown) {
    throw PluginFailure.from(`Target "${target.name}"`, thrown);
  }
}
