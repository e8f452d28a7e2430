import type { Run } from '../base/contracts/run.js';
import type { Condition } from '../base/condition/condition.js';
import { blame, pluginLabel } from '../base/diagnostics/plugin-failure.js';
import { lowerParam } from '../stages/lower/lower-param.js';
import type { Row } from '../stages/lower/rows.js';
import type { DescribeContext, Operator } from '../base/contracts/operator.js';
import { joinPath } from '../base/query/paths.js';
import type { CheckedParam } from '../base/query/checked-query.js';
import type { Field } from '../base/query/field.js';
import type { CompiledOperator } from '../stages/validate/compile-operators.js';
import { showName, showPeriod, showValue } from './show.js';

export function describeParam(
  param: CheckedParam,
  row: Row,
  concept: Field,
  run: Run,
): { text: string; ifMissing?: boolean } {
  const { operator, plugin } = run.setup.operators.get(param.operator) as CompiledOperator;
  const field = param.fields[0] ?? concept;
  const path = joinPath(concept.path, [param.id].flat()[0]);
  const name = showName(row.depth > 0 ? path.slice(row.path.length + 1) : path);
  const lowered = lowerParam(param, row, concept, run);
  const context: DescribeContext = {
    name,
    field,
    value: param.value,
    options: param.options,
    show: showValue,
    period: (value) =>
      field.type === 'date' || has(lowered, (node) => node.kind === 'range' && node.dates)
        ? showPeriod(value, field, run)
        : undefined,
  };
  const sentence = blame(pluginLabel(plugin), () => word(operator, param.negated, context));
  if (param.fields.length === 0) return { text: sentence };
  const ifMissing = holdsWithoutValues(lowered);
  const testsValues = has(lowered, (node) => 'field' in node && node.kind !== 'exists');
  const note = ifMissing && testsValues ? ` (also when ${name} has no value)` : '';
  return { text: sentence + note, ifMissing };
}

function word(operator: Operator, negated: boolean, context: DescribeContext): string {
  if (negated && operator.describeNegation) return operator.describeNegation(context);
  const sentence = operator.describe?.(context) ?? defaultWording(operator, context);
  return negated ? `it is not so that ${sentence}` : sentence;
}

function defaultWording(operator: Operator, { name, value, options }: DescribeContext): string {
  const subject = operator.field === false ? 'the record' : name;
  const withValue = value === undefined ? '' : ` with ${showValue(value)}`;
  const withOptions = Object.keys(options as object).length > 0 ? ` ${showValue(options)}` : '';
  return `${subject} passes "${operator.name}"${withValue}${withOptions}: ${operator.summary}`;
}

function has(node: Condition, test: (leaf: Condition) => boolean): boolean {
  if ('terms' in node) return node.terms.some((term) => has(term, test));
  return 'term' in node ? has(node.term, test) : test(node);
}

function holdsWithoutValues(node: Condition): boolean {
  switch (node.kind) {
    case 'and':
      return node.terms.every(holdsWithoutValues);
    case 'or':
      return node.terms.filter(holdsWithoutValues).length >= node.minimum;
    case 'not':
      return !holdsWithoutValues(node.term);
    case 'text':
      return node.search.mode === 'expression' && holdsWithoutValues(node.search.expansion);
    default:
      return node.kind === 'constant' && node.value;
  }
}
