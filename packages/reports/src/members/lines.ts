import { quote, sourcePathOf } from '@harvestql/core/support';
import type { Cohort, ReportContext } from '../report-context.js';
import { badOption, checkLimit, checkNames, namingRecord } from '../refusal.js';
import type { MembersOptions } from '../reports.js';
import type { FoundRecord } from '../source.js';
import { cellReader, columnOf, type Column } from './columns.js';
import type { Line, LinePlan, LineSource } from './line.js';
import { namedRows, type NamedRows } from './named-rows.js';
import { sortKeys } from './sort-keys.js';
import { sortedLines } from './sorted-lines.js';

export const LINE_OPTIONS = ['fields', 'per', 'sort', 'limit'];

export interface Lines {
  readonly columns: readonly Column[];
  readonly batches: AsyncIterable<readonly Line[]>;
}

/** Checks the options and the query first, so that a refusal comes before any line. */
export async function linesOf(
  context: ReportContext,
  query: unknown,
  options: MembersOptions,
): Promise<Lines> {
  const limit = options.limit === undefined ? Infinity : checkLimit(options.limit, 0);
  const sort = checkNames('sort', options.sort ?? []);
  if (typeof (options.per ?? '') !== 'string') throw badOption('"per" must be a name.');
  const cohort = context.cohort(query);
  const per = options.per === undefined ? undefined : namedRows(context, cohort, options.per);
  const names = checkNames('fields', options.fields ?? (per ? fieldsOfRows(context, per) : []));
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined) throw badOption(`The field ${quote(twice)} is named twice.`);
  // Each line starts with the id anyway.
  const wanted = names.filter((name) => name !== 'id' || context.fields.resolve(name));
  const columns = wanted.map((name) => columnOf(context.fields, name, per));
  const cells = columns.map((column) => cellReader(context.fields, column));
  const keys = await sortKeys(context, cohort, sort, per);
  await cohort.selected.warn();

  const paths = [
    ...columns.flatMap(({ fields }) => fields.map(sourcePathOf)),
    ...keys.flatMap((key) => key.paths),
    ...(per?.paths ?? []),
  ];
  function toLine(lineSource: LineSource, position = 0): Line {
    const { id } = lineSource;
    const values = cells.map((read) => read(lineSource) ?? null);
    if (keys.length === 0) return { id, values };
    const sortValues = namingRecord(id, () => keys.map(({ read }) => read(lineSource)));
    return { id, values, sortValues, position };
  }
  function toLines(records: readonly FoundRecord[]): Line[] {
    if (!per) return records.map((record) => toLine(record));
    return records.flatMap(({ id, source }) => {
      const { record, rows } = namingRecord(id, () => per.find(source, id));
      return rows.map((row, position) => toLine({ id, source, record, row }, position));
    });
  }
  const batches = readLines(context, cohort, { paths: [...new Set(paths)], keys, limit, toLines });
  return { columns, batches };
}

async function* readLines(
  context: ReportContext,
  cohort: Cohort,
  plan: LinePlan,
): AsyncGenerator<Line[]> {
  const { paths, keys, limit, toLines } = plan;
  async function* unsorted(): AsyncGenerator<Line[]> {
    const size = Math.max(limit, 100);
    for await (const records of cohort.selected.records(paths, size)) yield toLines(records);
  }
  let room = limit;
  if (room === 0) return;
  const { createScratch } = context.source;
  const batches = keys.length > 0 ? sortedLines(cohort.selected, plan, createScratch) : unsorted();
  for await (const lines of batches) {
    context.options.signal?.throwIfAborted();
    yield lines.length > room ? lines.slice(0, room) : lines;
    room -= lines.length;
    if (room <= 0) return;
  }
}

/** The row's own fields, such as `dx.start`. */
function fieldsOfRows({ fields }: ReportContext, { name, places }: NamedRows): string[] {
  const names = places.flatMap(({ concept }) =>
    (fields.resolve(concept)?.members ?? [])
      .filter(({ path, members }) => !members && !fields.shown(path)?.part && fields.shown(path))
      .map(({ path }) => name + path.slice(concept.length)),
  );
  return [...new Set(names)].sort();
}
