import type { CompiledOperator, Run } from '../base/contracts/run.js';
import { isFieldTest } from '../base/condition/node-parts.js';
import type { Condition } from '../base/condition/condition.js';
import { blame, pluginLabel } from '../base/diagnostics/plugin-failure.js';
import { lowerParam } from '../stages/lower/lower-param.js';
import type { Row } from '../base/query/rows.js';
import type { DescribeContext, Operator } from '../base/contracts/operator.js';
import { either } from '../base/support/wording.js';
import { joinPath } from '../base/query/paths.js';
import type { CheckedParam } from '../base/query/checked-query.js';
import type { Field } from '../base/query/field.js';
import { isReference } from '../base/query/reference.js';
import { nodesOf, visit } from '../base/tree/walk.js';
import { fieldNotes, searchedForm } from './describe-field.js';
import { describeLists } from './describe-lists.js';
import { referenceNotes, showReference } from './describe-reference.js';
import { showName, showPeriod, showValue } from './show.js';

export function describeParam(
  param: CheckedParam,
  row: Row,
  concept: Field,
  run: Run,
): { text: string; ifMissing?: boolean } {
  const { operator, plugin, service } = run.setup.operators.get(param.operator) as CompiledOperator;
  const path = joinPath(concept.path, [param.id].flat()[0]);
  const name = showName(row.depth > 0 ? path.slice(row.path.length + 1) : path);
  const lowered = lowerParam(param, row, concept, run);
  const field = searchedForm(param.fields[0] ?? concept, lowered);
  const { references = [] } = param;
  function show(value: unknown): string {
    if (references.length === 0 || typeof value !== 'object' || !value) return showValue(value);
    if (isReference(value)) return showReference(value, field);
    if (Array.isArray(value)) return value.map(show).join(', ');
    return Object.entries(value)
      .map(([key, item]) => `${showName(key)} ${show(item)}`)
      .join(', ');
  }
  const lists = describeLists(param);
  const context: DescribeContext = {
    name,
    field,
    value: lists.value,
    options: param.options,
    service,
    show,
    period: (value) =>
      field.type === 'date' || has(lowered, (node) => node.kind === 'range' && node.dates)
        ? showPeriod(value, field, run)
        : undefined,
  };
  const sentence = blame(pluginLabel(plugin), () => word(operator, param.negated, context));
  const noting = (notes: string[]): string =>
    notes.length > 0 ? `${sentence} (${notes.join('; ')})` : sentence;
  if (param.fields.length === 0) return { text: noting(lists.notes) };
  const ifMissing = holdsWithoutValues(lowered);
  const testsValues = has(lowered, (node) => isFieldTest(node) && node.kind !== 'exists');
  const needed = either([...new Set([name, ...references.map(({ ref }) => showName(ref))])]);
  const notes = [...lists.notes, ...referenceNotes(references, field, run.timeZone)];
  if (testsValues) notes.push(...fieldNotes(field));
  if (ifMissing && testsValues) notes.push(`also when ${needed} has no value`);
  else if (references.length > 0) notes.push(`never when ${needed} has no value`);
  return { text: noting(notes), ifMissing };
}

function word(operator: Operator, negated: boolean, context: DescribeContext): string {
  if (negated && operator.describeNegation) return operator.describeNegation(context);
  const sentence = operator.describe?.(context) ?? defaultWording(operator, context);
  return negated ? `it is not so that ${sentence}` : sentence;
}

function defaultWording(
  operator: Operator,
  { name, value, options, show }: DescribeContext,
): string {
  const subject = operator.field === false ? 'the record' : name;
  const withValue = value === undefined ? '' : ` with ${show(value)}`;
  const withOptions = Object.keys(options as object).length > 0 ? ` ${showValue(options)}` : '';
  return `${subject} passes "${operator.name}"${withValue}${withOptions}: ${operator.summary}`;
}

function has(node: Condition, test: (leaf: Condition) => boolean): boolean {
  return nodesOf(node).some(test);
}

function holdsWithoutValues(node: Condition): boolean {
  const never = (): boolean => false;
  return visit(node, {
    and: ({ terms }) => terms.every(holdsWithoutValues),
    or: ({ terms, minimum }) => terms.filter(holdsWithoutValues).length >= minimum,
    not: ({ term }) => !holdsWithoutValues(term),
    text: ({ search }) => search.mode === 'expression' && holdsWithoutValues(search.expansion),
    constant: ({ value }) => value,
    nested: never,
    count: never,
    named: never,
    rows: never,
    ids: never,
    exists: never,
    terms: never,
    range: never,
    pattern: never,
    native: never,
    compare: never,
  });
}
