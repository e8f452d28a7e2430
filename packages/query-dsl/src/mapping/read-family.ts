import type { Field } from '@harvestql/core';
import { traitsOf } from './field-types.js';
import type { IndexContext } from './index-context.js';
import { fieldsOf, isOff, type Json } from './json.js';
import { restrict } from './searchability.js';

/** A field and its sub-fields, each linked to the form that serves each kind of test. */
export function readFamily(
  path: string,
  definition: Json,
  rows: readonly string[],
  index: IndexContext,
): [string, Field][] {
  const unindexed = new Set<Field>();
  const read = (memberPath: string, member: Json): Field => {
    const traits = {
      ...traitsOf(member, index),
      path: memberPath,
      rows,
      ...(member.script !== undefined && { derivedFrom: 'a script' }),
      ...(index.copiedInto.has(path) && { derivedFrom: 'copy_to' }),
      ...(memberPath !== path && { sourcePath: path }),
      ...(!index.isInSource(path) && { notInSource: true }),
    };
    const field = restrict(traits, member, index);
    if (isOff(member.index)) unindexed.add(field);
    return field;
  };
  const parent = read(path, definition);
  const subFields = fieldsOf(definition.fields).map(([key, sub]) => read(`${path}.${key}`, sub));
  const forms = [parent, ...subFields].filter(({ problem }) => !problem);
  const usable = forms
    .filter(({ valuesProblem }) => !valuesProblem)
    .sort((a, b) => byFidelity(a, b) || Number(unindexed.has(a)) - Number(unindexed.has(b)));
  const formOf = (type: Field['type']): Field | undefined =>
    // A token_count is a number, but not that of the value.
    usable.find((form) => form.type === type && form.mappedAs !== 'token_count');
  const [exact, analyzed] = [formOf('keyword'), formOf('text')];
  const typed = { asNumber: formOf('number'), asDate: formOf('date'), asAddress: formOf('ip') };
  const complete = [parent, exact, analyzed, ...forms].find((form) => form && isComplete(form));

  const link = (field: Field): Field => ({
    ...field,
    ...(field.type === 'text' && { exact: exact && link(exact), ...typed }),
    ...(field.type === 'keyword' && { analyzed, ...typed }),
    ...(!isComplete(field) && complete && !isTypedPart(field, parent) && { presence: complete }),
    ...(/^flat/.test(field.mappedAs ?? '') && { anyKey: { ...field, keyOf: field.path } }),
  });
  const needsStandIn =
    parent.problem ?? parent.valuesProblem ?? (unindexed.has(parent) || undefined);
  const own = needsStandIn ? standIn(parent, usable, complete) : parent;
  return [
    [path, link(own)],
    ...subFields.map((field): [string, Field] => [field.path, link(field)]),
  ];
}

/** Whether it shows every value that a record has. */
function isComplete({ problem, presence, ignoreAbove, dropsMalformed }: Field): boolean {
  return !problem && !presence && ignoreAbove === undefined && !dropsMalformed;
}

function isTextual({ type }: Field): boolean {
  return type === 'keyword' || type === 'text';
}

/** `income.number defined` asks for a number, not for any text. */
function isTypedPart(field: Field, parent: Field): boolean {
  return field !== parent && !isTextual(field);
}

/** The form that answers for a field without an index. Text never does for a number or a date. */
function standIn(parent: Field, usable: readonly Field[], complete: Field | undefined): Field {
  const alike = isTextual(parent)
    ? (usable.find(({ type }) => type === 'keyword') ?? usable.find(isTextual))
    : usable.find(({ mappedAs }) => mappedAs === parent.mappedAs);
  if (alike) return alike;
  const text = usable.find(isTextual);
  const problem = parent.problem ?? parent.valuesProblem;
  if (!problem || !text) return parent;
  const hint = `Its sub-field ${JSON.stringify(text.path)} can be named instead, and compares as text.`;
  const presence = parent.problem && (complete ?? text);
  return { ...parent, problem: undefined, valuesProblem: { ...problem, hint }, presence };
}

/** The form that changes and hides least comes first. */
function byFidelity(a: Field, b: Field): number {
  const changes = ({ analyzer, analysis, lacks, precision, scale, unindexed }: Field): number =>
    (analyzer ? 4 : 0) +
    (analysis?.partial ? 4 : 0) +
    (lacks ? 2 : 0) +
    (unindexed ? 1 : 0) +
    (precision && (precision !== 'float64' || scale) ? 2 : 0);
  return changes(a) - changes(b) || (b.ignoreAbove ?? 2 ** 31) - (a.ignoreAbove ?? 2 ** 31);
}
