import type { Field, Problem } from '@harvestql/core';
import { parentPath } from './json.js';
import type { IndexFields } from './read-index.js';

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

const FORMS = ['exact', 'analyzed', 'presence'] as const;

/** One set of fields. A field on which the indices disagree carries that as its problem. */
export function mergeIndices(indices: readonly IndexFields[]): Map<string, Field> {
  const merged = new Map<string, Field>();
  for (const origin of indices) {
    for (const [path, field] of origin.fields) {
      if (!merged.has(path)) merged.set(path, reconcile(path, field, origin, indices));
    }
  }
  return merged;
}

function reconcile(
  path: string,
  field: Field,
  origin: IndexFields,
  indices: readonly IndexFields[],
): Field {
  const own = describe(field);
  const common: Writable<Field> = { ...field };
  for (const index of indices) {
    const other = index.fields.get(path);
    const conflict = (ours: string, theirs: string): Problem => ({
      code: 'conflicting-field',
      message: `The indices disagree on ${JSON.stringify(path)}: in ${origin.name} it is ${ours}, and in ${index.name} ${theirs}.`,
      hint: 'Query those indices apart.',
    });
    const theirs = other ? describe(other) : (whyAbsenceMatters(path, field, index) ?? own);
    if (theirs !== own) {
      const problem = conflict(own, theirs);
      return { ...field, problem, anyKey: field.anyKey && { ...field.anyKey, problem } };
    }
    if (!other) continue;
    // A sub-field that differs stops only the tests that need it.
    for (const form of FORMS) {
      const [ours, others] = [describeForm(field, form), describeForm(other, form)];
      if (ours !== others)
        common[form] = {
          ...(field[form] ?? other[form] ?? field),
          problem: conflict(ours, others),
        };
    }
    if (other.calendarDays !== field.calendarDays) {
      common.calendarDays = undefined;
      common.daysIn = field.calendarDays ? origin.name : index.name;
    }
    if (storage(other) !== storage(field))
      common.derivedFrom = 'a setting that differs between the indices';
  }
  return common;
}

function describeForm(field: Field, form: (typeof FORMS)[number]): string {
  const sub = field[form];
  return `${field.mappedAs} with ${sub ? `${sub.path} (${describe(sub)})` : 'no such sub-field'}`;
}

/** All that decides what a query on the field must look like. */
function describe(field: Field): string {
  const { mappedAs, rows, scale, ignoreAbove, analyzer, lacks, problem } = field;
  if (problem) return 'not searchable';
  return [
    mappedAs,
    rows.length > 0 && `inside the nested ${rows.join(' and ')}`,
    scale && `with scaling_factor ${scale}`,
    ignoreAbove && `with ignore_above ${ignoreAbove}`,
    analyzer && `with ${analyzer}`,
    field.nullValue !== undefined && `with null_value ${JSON.stringify(field.nullValue)}`,
    lacks && `without ${lacks.join(' or ')}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A field that an index lacks is simply missing from its records, but for these cases. */
function whyAbsenceMatters(path: string, field: Field, index: IndexFields): string | undefined {
  const rows = field.type === 'nested' ? [...field.rows, path] : field.rows;
  const missingRow = rows.find((row) => index.fields.get(row)?.type !== 'nested');
  if (missingRow !== undefined) return `there is no nested path ${missingRow}`;
  let above = parentPath(path);
  while (above !== '' && !index.fields.has(above)) above = parentPath(above);
  const parent = index.fields.get(above);
  if (parent?.type === 'nested' && !rows.includes(above)) return `${above} is nested`;
  const isOpenObject = !parent || (['object', 'nested'].includes(parent.type) && !parent.problem);
  return isOpenObject && !index.closed.has(above) ? undefined : 'it is not indexed';
}

function storage({ path, sourcePath = path, dateFormat, derivedFrom }: Field): string {
  return JSON.stringify([sourcePath, dateFormat, derivedFrom]);
}
