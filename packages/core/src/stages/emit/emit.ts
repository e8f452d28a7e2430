import type { Condition } from '../../base/condition/condition.js';
import type { Run } from '../../base/contracts/run.js';
import type { Target } from '../../base/contracts/target.js';
import { PluginFailure, refusePromise } from '../../base/diagnostics/plugin-failure.js';
import { unwritableParts } from './unwritable-parts.js';

/** Gives nothing, and never calls the target, if the condition has a node that it cannot write. */
export function emit<Output>(
  whole: Condition,
  target: Target<Output>,
  run: Run,
  isKnownWritable = false,
): Output | undefined {
  const { reporter, setup } = run;
  const { report } = reporter;
  const isSecondTarget = target !== setup.target;
  const condition = setup.storage.adapt?.(whole, { target, isSecondTarget, report }) ?? whole;
  if (!isKnownWritable) unwritableParts(condition, target).forEach(report);
  if (reporter.failed) return undefined;
  try {
    return refusePromise(target.emit(condition, { report, schema: setup.schema }));
  } catch (thrown) {
    throw PluginFailure.from(`Target "${target.name}"`, thrown);
  }
}
