import type { Run } from '../../base/contracts/run.js';
import { anyOf, inRow, negate, NEVER } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import {
  PluginFailure,
  pluginLabel,
  refusePromise,
} from '../../base/diagnostics/plugin-failure.js';
import type { CheckedParam } from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import type { CompiledOperator } from '../validate/compile-operators.js';
import { bind } from './bind/bind.js';
import { rowPathOf, type Row } from './rows.js';

export function lowerParam(param: CheckedParam, row: Row, concept: Field, run: Run): Condition {
  if (run.reporter.halted) return NEVER;
  const { fields } = param;
  const test =
    fields.length < 2
      ? lowerOn(fields[0] ?? concept, param, row.path, run)
      : anyOf(fields.map((field) => lowerInOwnRow(field, param, row, run)));
  return param.negated ? negate(test) : test;
}

function lowerInOwnRow(field: Field, param: CheckedParam, row: Row, run: Run): Condition {
  if (field.rows.length <= row.depth) return lowerOn(field, param, row.path, run);
  return inRow(rowPathOf(field), lowerOn(field, param, rowPathOf(field), run));
}

function lowerOn(field: Field, param: CheckedParam, rowPath: string, run: Run): Condition {
  const { pointer, value, options } = param;
  const { operator, plugin } = run.setup.operators.get(param.operator) as CompiledOperator;
  const { report } = run.reporter;
  try {
    const draft = operator.lower({
      field,
      value,
      options,
      clock: run.clock,
      timeZone: run.timeZone.name,
      refuse(problem) {
        report({ ...problem, pointer, severity: 'error' });
        return NEVER;
      },
      warn: (problem) => report({ ...problem, pointer, severity: 'warning' }),
    });
    return bind(draft?.kind ? draft : refusePromise(draft), rowPath, { run, pointer, param });
  } catch (thrown) {
    report(PluginFailure.from(pluginLabel(plugin), thrown).toReport(run.stage, pointer));
    return NEVER;
  }
}
