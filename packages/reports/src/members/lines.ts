import { quote } from '@harvestql/core/support';
import { sourcePathOf } from '../access/field-values.js';
import type { Cohort, Inquiry } from '../access/inquiry.js';
import { badOption, checkLimit, checkNames, inRecord } from '../refusal.js';
import type { MembersOptions } from '../reports.js';
import type { FoundRecord } from '../source.js';
import { cellReader, columnOf, type Column, type Subject } from './columns.js';
import { namedRows, type NamedRows } from './named-rows.js';
import { sortKeys, type SortKey } from './order.js';
import { sortedLines, type Line } from './sorted-lines.js';

export const LINE_OPTIONS = ['fields', 'per', 'sort', 'limit'];

export interface Lines {
  readonly columns: readonly Column[];
  readonly batches: AsyncIterable<readonly Line[]>;
}

export async function linesOf(
  inquiry: Inquiry,
  query: unknown,
  options: MembersOptions,
): Promise<Lines> {
  const limit = options.limit === undefined ? Infinity : checkLimit(options.limit, 0);
  const sort = checkNames('sort', options.sort ?? []);
  if (typeof (options.per ?? '') !== 'string') throw badOption('"per" must be a name.');
  const cohort = inquiry.cohort(query);
  const per = options.per === undefined ? undefined : namedRows(inquiry, cohort, options.per);
  const names = checkNames('fields', options.fields ?? (per ? fieldsOfRows(inquiry, per) : []));
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined) throw badOption(`The field ${quote(twice)} is named twice.`);
  // Each line starts with the id anyway.
  const wanted = names.filter((name) => name !== 'id' || inquiry.fields.resolve(name));
  const columns = wanted.map((name) => columnOf(inquiry.fields, name, per));
  const cells = columns.map((column) => cellReader(inquiry.fields, column));
  const keys = await sortKeys(inquiry, cohort, sort, per);
  await cohort.selected.warn();

  const paths = [
    ...columns.flatMap(({ fields }) => fields.map(sourcePathOf)),
    ...keys.flatMap((key) => key.paths),
    ...(per?.paths ?? []),
  ];
  function toLine(subject: Subject, place = 0): Line {
    const { id } = subject;
    const values = cells.map((read) => read(subject) ?? null);
    if (keys.length === 0) return { id, values };
    return { id, values, order: inRecord(id, () => keys.map(({ read }) => read(subject))), place };
  }
  function toLines(records: readonly FoundRecord[]): Line[] {
    if (!per) return records.map((record) => toLine(record));
    return records.flatMap(({ id, source }) => {
      const { record, rows } = inRecord(id, () => per.find(source, id));
      return rows.map((row, place) => toLine({ id, source, record, row }, place));
    });
  }
  const batches = read(inquiry, cohort, { paths: [...new Set(paths)], keys, limit, toLines });
  return { columns, batches };
}

export interface Reading {
  readonly paths: readonly string[];
  readonly keys: readonly SortKey[];
  readonly limit: number;
  toLines(records: readonly FoundRecord[]): Line[];
}

async function* read(inquiry: Inquiry, cohort: Cohort, reading: Reading): AsyncGenerator<Line[]> {
  const { paths, keys, limit, toLines } = reading;
  async function* unsorted(): AsyncGenerator<Line[]> {
    const size = Math.max(limit, 100);
    for await (const records of cohort.selected.records(paths, size)) yield toLines(records);
  }
  let room = limit;
  if (room === 0) return;
  for await (const lines of keys.length > 0 ? sortedLines(inquiry, cohort, reading) : unsorted()) {
    inquiry.options.signal?.throwIfAborted();
    yield lines.length > room ? lines.slice(0, room) : lines;
    if ((room -= lines.length) <= 0) return;
  }
}

/** The row's own fields, such as `dx.start`. */
function fieldsOfRows({ fields }: Inquiry, { name, places }: NamedRows): string[] {
  const names = places.flatMap(({ concept }) =>
    (fields.resolve(concept)?.members ?? [])
      .filter(({ path, members }) => !members && !fields.shown(path)?.part && fields.shown(path))
      .map(({ path }) => name + path.slice(concept.length)),
  );
  return [...new Set(names)].sort();
}
