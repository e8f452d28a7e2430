import { InputError, type Field } from '@harvestql/core';
import {
  allOfTerms,
  compareText,
  relativePath,
  rowPathOf,
  sourcePathOf,
} from '@harvestql/core/support';
import { dateReader, matchedRows, Row, valuesAt } from '@harvestql/target-memory';
import type { RowFinder } from '@harvestql/target-memory';
import { fieldsIn } from '../access/field-values.js';
import type { ReportContext } from '../report-context.js';
import { recordTest } from '../access/terms.js';
import { fields as listFields } from '../fields.js';
import { partsOf } from '../funnel/share-parts.js';
import { dateText } from '../groups/date-bands.js';
import { badOption, namingRecord, diagnosticOf } from '../refusal.js';
import type { Timeline, TimelineRow } from '../results.js';
import type { Prepared } from '../source.js';
import { shownValueReader } from './shown-values.js';

export async function timeline(
  context: ReportContext,
  query: unknown,
  id: string,
): Promise<Timeline | undefined> {
  if (typeof id !== 'string' || id === '') throw badOption('The id must be a text.');
  const cohort = context.cohort(query);
  const written = cohort.written();
  const term = allOfTerms([written.term, recordTest({ operator: 'set', value: [id] })]);
  const one = context.prepare({ ...written, term });
  if (!one.ok)
    throw new InputError(one.diagnostics.map((each) => diagnosticOf(each, each.severity)));
  const fields = listFields(context)
    .map(({ path }) => context.fields.resolve(path) as Field)
    .filter((field) => !field.members && sourcePathOf(field) === field.path);
  const find = matchedRowFinder(context, cohort.prepared);
  await cohort.selected.warn();

  for await (const records of context.source.select(one).records(true)) {
    const { source } = records.find((record) => record.id === id) ?? {};
    if (source === undefined) continue;
    const marks = find && namingRecord(id, () => find(source, id));
    const record = marks?.record ?? new Row(source, '');
    const describe = (row: Row): Omit<TimelineRow, 'path'> => describeRow(context, row, fields);
    const lists = [...new Set(fields.map(rowPathOf))].filter((path) => path !== '');
    const rows = lists
      .flatMap((path) => record.rowsOf(path))
      .map((row) => ({
        path: row.path,
        ...describe(row),
        ...(marks && { matched: marks.found.has(row) }),
      }))
      .filter(({ values }) => Object.keys(values).length > 0)
      // A tilde sorts after every date.
      .sort((left, right) => compareText(left.start ?? '~', right.start ?? '~'));
    return { id, values: describe(record).values, rows };
  }
  return undefined;
}

function matchedRowFinder(context: ReportContext, prepared: Prepared): RowFinder | undefined {
  // The rows that pass a guard's own test would tell of a field that it hides.
  const terms = partsOf(prepared.condition).filter((term) =>
    fieldsIn(term).every(({ path }) => context.fields.shown(path)),
  );
  const written = prepared.emitWith(matchedRows(context.source.maxWork), { kind: 'and', terms });
  if (written.ok && !fieldsIn(terms).some(({ notInSource }) => notInSource)) return written.output;
  const message = 'Only an engine can run a test of this query, so no row is marked.';
  context.warn([diagnosticOf({ code: 'rows-not-marked', message }, 'warning')]);
  return undefined;
}

function describeRow(
  context: ReportContext,
  { path, source }: Row,
  all: readonly Field[],
): Omit<TimelineRow, 'path'> {
  const fields = all.filter((field) => rowPathOf(field) === path);
  const entries = fields.map((field) => {
    const name = relativePath(field.path, path);
    return [name, shownValueReader(context.fields, field, name)(source)] as const;
  });
  const instants = fields.flatMap((field) => {
    const form = field.type === 'date' ? field : field.asDate;
    const read = form && dateReader(form.dateFormat);
    const values = read ? valuesAt(source, relativePath(field.path, path)) : [];
    return values.flatMap((value) => read?.(value as string) ?? []);
  });
  instants.sort((left, right) => left - right);
  const [start, end] = [instants[0], instants.at(-1)];
  return {
    values: Object.fromEntries(entries.filter(([, value]) => value !== null)),
    ...(start !== undefined && { start: dateText(start) }),
    ...(end !== start && { end: dateText(end as number) }),
  };
}
