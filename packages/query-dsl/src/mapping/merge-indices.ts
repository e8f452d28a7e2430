import type { Field } from '@harvestql/core';
import { parentPath } from './json.js';
import type { IndexFields } from './read-index.js';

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
  let common = field;
  for (const index of indices) {
    const other = index.fields.get(path);
    const theirs = other ? describe(other) : (whyAbsenceMatters(path, field, index) ?? own);
    if (theirs !== own) {
      const message = `The indices disagree on ${JSON.stringify(path)}: in ${origin.name} it is ${own}, and in ${index.name} ${theirs}.`;
      const hint = 'Query those indices apart.';
      const problem = { code: 'conflicting-field', message, hint };
      return { ...field, problem, anyKey: field.anyKey && { ...field.anyKey, problem } };
    }
    if (other && storage(other) !== storage(field)) common = unstored(common);
  }
  return common;
}

/** All that decides what a query on the field must look like. */
function describe(field: Field): string {
  const { mappedAs, rows, scale, ignoreAbove, analyzer, lacks, exact, analyzed, problem } = field;
  if (problem) return 'not searchable';
  return [
    mappedAs,
    rows.length > 0 && `inside the nested ${rows.join(' and ')}`,
    scale && `with scaling_factor ${scale}`,
    ignoreAbove && `with ignore_above ${ignoreAbove}`,
    analyzer && `with ${analyzer}`,
    field.nullValue !== undefined && `with null_value ${JSON.stringify(field.nullValue)}`,
    lacks && `without ${lacks.join(' or ')}`,
    exact && `with ${exact.path} (${describe({ ...exact, analyzed: undefined })})`,
    analyzed && `with ${analyzed.path} (${describe(analyzed)})`,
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

/** An engine can search it, but a record alone does not say how to read it. */
function unstored(field: Field): Field {
  return { ...field, derivedFrom: 'a setting that differs between the indices' };
}
