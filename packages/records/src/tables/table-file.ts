import { SetupError, type Field } from '@harvestql/core';
import { didYouMean, quote } from '@harvestql/core/support';
import { ValueCounts } from '../infer/value-counts.js';
import type { ReadContext } from '../read/context.js';
import { pathIn, type SourceFile } from '../read/source-file.js';
import type { RecordInput } from '../record-set.js';
import { decideColumnFormat, type ColumnFormat } from './column-format.js';
import { ColumnSurvey } from './column-survey.js';
import { isNamedLikeDate, type Column } from './column.js';
import { nameOfUnnamed } from './field-names.js';
import { readLayout, readRows } from './table-rows.js';

type CellConverter = (cell: string) => unknown;

const MOST_COLUMNS_IN_HINT = 30;

/** Opens a CSV or TSV file. Only its start is read here, for the delimiter and the header. */
export async function openTable(input: RecordInput, opening: ReadContext): Promise<SourceFile> {
  const layout = await readLayout(input, opening);
  const { delimiter } = layout;
  const names = layout.names.map((name, index) => name || nameOfUnnamed(index, layout.names));
  const { firstYear } = opening.options;
  const surveys = names.map((name) => new ColumnSurvey(isNamedLikeDate(name), firstYear));
  /** By the index of each column that is kept. `finishSurvey` fills it. */
  const formats = new Map<number, ColumnFormat>();

  /** Letter case matters only where two columns differ in nothing else. Gives -1 for none. */
  function findColumn(name: string): number {
    if (names.includes(name)) return names.indexOf(name);
    return names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
  }

  function findKeyColumn(keyField: string | undefined): number {
    if (keyField === undefined) return findColumn(names.includes('_id') ? '_id' : 'id');
    const index = findColumn(keyField);
    if (index >= 0) return index;
    const listed = names.slice(0, MOST_COLUMNS_IN_HINT).join(', ');
    const hint = didYouMean(keyField, names) ?? `Its columns are ${listed}.`;
    throw new SetupError(`${input.name} has no column ${quote(keyField)}. ${hint}`);
  }

  return {
    input,
    columns: layout.names.filter((name) => name !== ''),
    hasField: async (name) => findColumn(name) >= 0,

    async *rows(keyField, context) {
      const keyColumn = findKeyColumn(keyField);
      for await (const rows of readRows(input, layout, context)) {
        yield rows.map(({ cells, line }) => {
          const key = keyColumn < 0 ? undefined : (cells[keyColumn] ?? '');
          return { line, key, content: cells, mustBeUnique: true };
        });
      }
    },

    survey({ content, line }) {
      for (let index = 0; index < surveys.length; index++) {
        const cell = (content as string[])[index];
        if (cell) surveys[index]?.add(cell, line);
      }
    },

    finishSurvey(fields, list, givenSchema, context) {
      const columns = names.map((name, index): Column => {
        const field = givenSchema?.fields.get(pathIn(list, name));
        return { name, survey: surveys[index] as ColumnSurvey, field };
      });
      for (const [index, column] of columns.entries()) {
        const format = decideColumnFormat(column, { input, delimiter, columns, context });
        if (layout.names[index] === '') {
          // A delimiter at the end of each line makes a column with no name and no values.
          if (isEmpty(format.counts)) continue;
          const message = `${input.name}: column ${index + 1} has no name, so it is ${quote(column.name)} in queries.`;
          context.notify('renamed-column', message);
        }
        formats.set(index, format);
        // Other files may have the same column.
        const member = fields.member(column.name);
        member.counts = (member.counts ?? new ValueCounts()).merge(format.counts);
      }
    },

    converter(schema, list) {
      const columns = [...formats].map(([index, format]) => {
        const name = names[index] as string;
        const convert = cellConverter(format, schema.fields.get(pathIn(list, name)));
        return { index, name, convert };
      });
      return (content) => {
        const row: Record<string, unknown> = {};
        for (const { index, name, convert } of columns) {
          const cell = (content as string[])[index];
          if (cell) row[name] = convert ? convert(cell) : cell;
        }
        return row;
      };
    },
  };
}

function isEmpty({ booleans, numbers, dates, texts }: ValueCounts): boolean {
  return booleans + numbers + dates + texts === 0;
}

/**
 * Gives nothing if the cells are kept as they are. A column's numbers stay text if any would lose
 * its spelling or a digit as a JavaScript number, as 1.50 would.
 */
function cellConverter(
  { counts, normalize }: ColumnFormat,
  field: Field | undefined,
): CellConverter | undefined {
  const { booleans, numbers, dates, texts } = counts;
  if (field?.type === 'boolean' && numbers + dates + texts === 0) {
    return (cell) => cell.toLowerCase() === 'true';
  }
  const hasOnlyNumbers = booleans + dates + texts === 0;
  const isLossless = counts.reformattedNumbers + counts.unsafeIntegers + counts.hugeIntegers === 0;
  if (field?.type !== 'number' || !hasOnlyNumbers || !isLossless) return normalize;
  return normalize ? (cell) => Number(normalize(cell)) : Number;
}
