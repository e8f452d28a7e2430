import { InputError, type Field } from '@harvestql/core';
import { dateReader, matchedRows, relativePath, Row, valuesAt } from '@harvestql/target-memory';
import type { RowFinder } from '@harvestql/target-memory';
import { compareText, fieldsIn, rowPathOf, sourcePathOf } from '../access/field-values.js';
import type { Inquiry } from '../access/inquiry.js';
import { allOf, test } from '../access/terms.js';
import { fields as listFields } from '../fields.js';
import { partsOf } from '../funnel/share-parts.js';
import { dayText } from '../groups/bands.js';
import { badOption, inRecord, unplaced } from '../refusal.js';
import type { Timeline, TimelineRow } from '../results.js';
import type { Prepared } from '../source.js';
import { writtenReader } from './shown-values.js';

export async function timeline(
  inquiry: Inquiry,
  query: unknown,
  id: string,
): Promise<Timeline | undefined> {
  if (typeof id !== 'string' || id === '') throw badOption('The id must be a text.');
  const cohort = inquiry.cohort(query);
  const written = cohort.written();
  const term = allOf([written.term, test({ operator: 'set', value: [id] })]);
  const one = inquiry.compile({ ...written, term });
  if (!one.ok) throw new InputError(one.diagnostics.map((each) => unplaced(each, each.severity)));
  const fields = listFields(inquiry)
    .map(({ path }) => inquiry.fields.resolve(path) as Field)
    .filter((field) => !field.members && sourcePathOf(field) === field.path);
  const find = finderOf(inquiry, cohort.prepared);
  await cohort.selected.warn();

  for await (const records of inquiry.source.select(one).records(true)) {
    const { source } = records.find((record) => record.id === id) ?? {};
    if (source === undefined) continue;
    const marks = find && inRecord(id, () => find(source, id));
    const record = marks?.record ?? new Row(source, '');
    const describe = (row: Row): Omit<TimelineRow, 'path'> => describeRow(inquiry, row, fields);
    const lists = [...new Set(fields.map(rowPathOf))].filter((path) => path !== '');
    const rows = lists
      .flatMap((path) => record.rowsOf(path))
      .map((row) => ({
        path: row.path,
        ...describe(row),
        ...(marks && { matched: marks.found.has(row) }),
      }))
      .filter(({ values }) => Object.keys(values).length > 0)
      .sort((left, right) => compareText(left.start ?? '~', right.start ?? '~'));
    return { id, values: describe(record).values, rows };
  }
  return undefined;
}

function finderOf(inquiry: Inquiry, prepared: Prepared): RowFinder | undefined {
  // The rows that pass a guard's own test would tell of a field that it hides.
  const terms = partsOf(prepared.condition).filter((term) =>
    fieldsIn(term).every(({ path }) => inquiry.fields.shown(path)),
  );
  const written = prepared.emitWith(matchedRows(inquiry.source.maxWork), { kind: 'and', terms });
  if (written.ok && !fieldsIn(terms).some(({ notInSource }) => notInSource)) return written.output;
  const message = 'Only an engine can run a test of this query, so no row is marked.';
  inquiry.warn([unplaced({ code: 'rows-not-marked', message }, 'warning')]);
  return undefined;
}

function describeRow(
  inquiry: Inquiry,
  { path, source }: Row,
  all: readonly Field[],
): Omit<TimelineRow, 'path'> {
  const fields = all.filter((field) => rowPathOf(field) === path);
  const entries = fields.map((field) => {
    const name = relativePath(field.path, path);
    return [name, writtenReader(inquiry.fields, field, name)(source)] as const;
  });
  const instants = fields.flatMap((field) => {
    const form = field.type === 'date' ? field : field.asDate;
    const read = form && dateReader(form.dateFormat);
    const values = read ? valuesAt(source, relativePath(field.path, path)) : [];
    return values.flatMap((value) => read?.(value as string) ?? []);
  });
  const [start, end] = [instants.sort((a, b) => a - b)[0], instants.at(-1)];
  return {
    values: Object.fromEntries(entries.filter(([, value]) => value !== null)),
    ...(start !== undefined && { start: dayText(start) }),
    ...(end !== start && { end: dayText(end as number) }),
  };
}
