import { anyOf, inRow, negate, NEVER } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import { noteAddition, type CompiledOperator, type Run } from '../../base/contracts/run.js';
import {
  PluginFailure,
  pluginLabel,
  refusePromise,
} from '../../base/diagnostics/plugin-failure.js';
import type { CheckedParam } from '../../base/query/checked-query.js';
import { unknownField } from '../../base/query/field-problems.js';
import type { Field } from '../../base/query/field.js';
import { isFieldName, joinPath, relativePath } from '../../base/query/paths.js';
import { rowPathOf, type Row } from '../../base/query/rows.js';
import { didYouMean } from '../../base/support/wording.js';
import { BadValue } from '../../base/diagnostics/bad-value.js';
import { bind } from './bind/bind.js';
import { refuseValue } from './bind/site.js';
import { namesIn } from './bind/source.js';

export function lowerParam(param: CheckedParam, row: Row, concept: Field, run: Run): Condition {
  if (run.reporter.halted) return NEVER;
  const test =
    param.fields.length < 2
      ? lowerOn(param.fields[0] ?? concept, param, row.path, concept, run)
      : lowerOnEach(param, row, concept, run);
  return param.negated ? negate(test) : test;
}

/** Any of its fields may pass, each in its own row. */
function lowerOnEach(param: CheckedParam, row: Row, concept: Field, run: Run): Condition {
  return anyOf(
    param.fields.map((field) =>
      field.rows.length <= row.depth
        ? lowerOn(field, param, row.path, concept, run)
        : inRow(rowPathOf(field), lowerOn(field, param, rowPathOf(field), concept, run)),
    ),
  );
}

function lowerOn(
  field: Field,
  param: CheckedParam,
  rowPath: string,
  concept: Field,
  run: Run,
): Condition {
  const { pointer, value, options, references } = param;
  const { operator, plugin, service } = run.setup.operators.get(param.operator) as CompiledOperator;
  const { report } = run.reporter;
  const { storage } = run.setup;
  const given = references ? [field, ...references.flatMap(({ fields }) => fields)] : [field];
  const site = { run, pointer, param, given, names: namesIn(references) };
  try {
    const draft = operator.lower({
      field: storage.asStored?.(field) ?? field,
      value,
      options,
      clock: run.clock,
      timeZone: run.timeZone.name,
      target: run.setup.target.dialect ?? run.setup.target.name,
      service,
      uses: (addition) => noteAddition(run, addition, pointer),
      otherField(id) {
        noteAddition(run, 'other-fields', pointer);
        const other = findOtherField(concept, id, run);
        given.push(other);
        return storage.asStored?.(other) ?? other;
      },
      refuse(problem) {
        report({ ...problem, pointer, severity: 'error' });
        return NEVER;
      },
      warn: (problem) => report({ ...problem, pointer, severity: 'warning' }),
    });
    return bind(refusePromise(draft), rowPath, site);
  } catch (thrown) {
    if (thrown instanceof BadValue) return refuseValue(site, thrown);
    report(PluginFailure.from(pluginLabel(plugin), thrown).toReport(run.stage, pointer));
    return NEVER;
  }
}

function findOtherField(concept: Field, id: string, { setup: { fieldResolver } }: Run): Field {
  const field = isFieldName(id) ? fieldResolver.resolve(concept.path, id) : undefined;
  if (field?.problem) throw new BadValue(field.problem);
  if (field) return field;
  const own = [...fieldResolver.paths()].filter((path) => path.startsWith(concept.path));
  const hint = didYouMean(
    id,
    own.map((path) => relativePath(path, concept.path)),
  );
  throw new BadValue(unknownField(joinPath(concept.path, id), hint));
}
