import type { Field, Problem } from '@harvestql/core';
import { parentPath } from './json.js';
import type { IndexFields } from './read-index.js';

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };
type Form = (typeof FORMS)[number];

const FORMS = ['exact', 'analyzed', 'asNumber', 'asDate', 'asAddress', 'presence'] as const;
/** What calls for care in one index does so in all. */
const CAUTIONS = [
  'hidesMembers',
  'notInSource',
  'sharesName',
  'splitsQueries',
  'unindexed',
] as const;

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
  let common = field;
  for (const index of indices) {
    if (index === origin) continue;
    const other = index.fields.get(path);
    const own = describe(field, path);
    const theirs = other
      ? describe(other, path)
      : (whyAbsenceMatters(path, field, origin, index) ?? own);
    const pair = { path, ours: origin.name, theirs: index.name };
    if (theirs !== own) {
      const problem = conflict(pair, own, theirs);
      if (!other || !differsOnlyInAnalysis(field, other, path))
        return { ...field, problem, anyKey: field.anyKey && { ...field.anyKey, problem } };
      common = { ...common, valuesProblem: problem };
    }
    if (other) common = combine(common, other, pair);
  }
  return common;
}

/** Then `defined` and the field's other forms still mean the same in both. */
function differsOnlyInAnalysis(field: Field, other: Field, path: string): boolean {
  const plain = (one: Field): string => describe({ ...one, analysis: undefined }, path);
  return field.type === 'text' && plain(field) === plain(other);
}

/** A field's path, and the names of two indices. */
interface Pair {
  readonly path: string;
  readonly ours: string;
  readonly theirs: string;
}

function conflict(pair: Pair, ours: string, theirs: string): Problem {
  return {
    code: 'conflicting-field',
    message: `The indices disagree on ${JSON.stringify(pair.path)}: in ${pair.ours} it is ${ours}, and in ${pair.theirs} ${theirs}.`,
    hint: 'Query those indices apart.',
  };
}

/** Joins two fields that take the same queries. */
function combine(field: Field, other: Field, pair: Pair): Field {
  const common: Writable<Field> = { ...field };
  for (const form of FORMS) {
    const [mine, others] = [field[form], other[form]];
    if (mine?.problem || (!mine && !others)) continue;
    const [ours, theirs] = [describeForm(field, form), describeForm(other, form)];
    // A sub-field that differs stops only the tests that need it.
    common[form] =
      mine && others && ours === theirs
        ? combine(mine, others, pair)
        : { ...(mine ?? others ?? field), problem: conflict(pair, ours, theirs) };
  }
  if (field.anyKey && other.anyKey) common.anyKey = combine(field.anyKey, other.anyKey, pair);
  for (const caution of CAUTIONS) common[caution] ||= other[caution];
  if (other.lacks) common.lacks = [...new Set([...(field.lacks ?? []), ...other.lacks])];
  common.includedIn &&= common.includedIn.filter((outer) => other.includedIn?.includes(outer));
  common.valuesProblem ??= other.valuesProblem;
  if (other.dropsMalformed && field.dropsMalformed !== 'strictly')
    common.dropsMalformed = other.dropsMalformed;
  if (other.calendarDays !== field.calendarDays) {
    common.calendarDays = undefined;
    common.daysIn ??= field.calendarDays ? pair.ours : pair.theirs;
  }
  if (storage(other) !== storage(field)) {
    common.derivedFrom = 'a setting that differs between the indices';
    common.constant = undefined;
  }
  return common;
}

function describeForm(field: Field, form: Form): string {
  const sub = field[form];
  return `${field.mappedAs} with ${sub ? `${sub.path} (${describe(sub, sub.path)})` : 'no such sub-field'}`;
}

/** These stop one operator, and change nothing of how the others are written. */
const LONE_LACKS: readonly string[] = ['phrase-prefixes', 'polygons'];

/** All that decides what a query on the field must look like. */
function describe(field: Field, path: string): string {
  const { mappedAs, rows, scale, ignoreAbove, problem } = field;
  const lacks = field.lacks?.filter((test) => !LONE_LACKS.includes(test));
  if (problem) return 'not searchable';
  return [
    mappedAs,
    field.path !== path && `through its sub-field ${field.path}`,
    rows.length > 0 && `inside the nested ${rows.join(' and ')}`,
    scale && `with scaling_factor ${scale}`,
    ignoreAbove !== undefined && `with ignore_above ${ignoreAbove}`,
    describeAnalysis(field),
    field.nullValue !== undefined && `with null_value ${JSON.stringify(field.nullValue)}`,
    lacks?.length && `without ${lacks.join(' or ')}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** One name can mean two things, and two names the same. */
function describeAnalysis({ analyzer, analysis }: Field): string | undefined {
  if (!analysis) return undefined;
  const { filters, stopWords, partial } = analysis;
  const stops = stopWords && `the stop words ${[...new Set(stopWords)].sort().join(' ')}`;
  return `with ${[partial && analyzer, ...filters, stops].filter(Boolean).join(' and ')}`;
}

/** A field that an index lacks is simply missing from its records, but for these cases. */
function whyAbsenceMatters(
  path: string,
  field: Field,
  origin: IndexFields,
  index: IndexFields,
): string | undefined {
  const target = origin.aliases.get(path);
  if (target !== undefined && index.fields.has(target))
    return `there is no such alias of ${target}`;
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

function storage({
  path,
  sourcePath = path,
  dateFormat,
  derivedFrom,
  constant,
  dropsMalformed,
}: Field): string {
  return JSON.stringify([sourcePath, dateFormat, derivedFrom, constant, dropsMalformed]);
}
