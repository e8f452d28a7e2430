import { SetupError, type Field } from '@harvestql/core';
import { didYouMean, quote } from '@harvestql/core/support';
import { Tally } from '../infer/tally.js';
import { pathIn, type Part } from '../part.js';
import type { Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import { ColumnSurvey } from './column-survey.js';
import { isNamedAsDate } from './column.js';
import { settleColumn, type SettledColumn } from './settle-column.js';
import { readLayout, readRows } from './table-rows.js';

type CellReader = (cell: string) => unknown;

export async function openTable(input: RecordInput, opening: Reading): Promise<Part> {
  const layout = await readLayout(input, opening);
  const { delimiter } = layout;
  const names = layout.names.map((name, at) => name || spareName(at, layout.names));
  const { firstYear } = opening.options;
  const surveys = names.map((name) => new ColumnSurvey(isNamedAsDate(name), firstYear));
  const settled = new Map<number, SettledColumn>();

  function find(name: string): number {
    const at = names.indexOf(name);
    return at >= 0 ? at : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
  }

  function keyColumn(name: string | undefined): number {
    if (name === undefined) return names.includes('_id') ? names.indexOf('_id') : find('id');
    if (find(name) >= 0) return find(name);
    const hint = didYouMean(name, names) ?? `Its columns are ${names.slice(0, 30).join(', ')}.`;
    throw new SetupError(`${input.name} has no column ${quote(name)}. ${hint}`);
  }

  return {
    input,
    columns: layout.names.filter(Boolean),
    has: async (name) => find(name) >= 0,
    async *rows(keyField, reading) {
      const at = keyColumn(keyField);
      for await (const rows of readRows(input, layout, reading)) {
        yield rows.map(({ cells, line }) => {
          const key = at < 0 ? undefined : (cells[at] ?? '');
          return { line, key, content: cells, mustBeUnique: true };
        });
      }
    },
    survey({ content, line }) {
      for (let at = 0; at < surveys.length; at++) {
        const cell = (content as string[])[at];
        if (cell) surveys[at]?.add(cell, line);
      }
    },
    settle(shape, list, given, reading) {
      const columns = names.map((name, at) => {
        const field = given?.fields.get(pathIn(list, name));
        return { name, survey: surveys[at] as ColumnSurvey, field };
      });
      for (const [at, column] of columns.entries()) {
        const { tally, respell } = settleColumn(column, { input, delimiter, columns, reading });
        const isEmpty = tally.booleans + tally.numbers + tally.dates + tally.texts === 0;
        if (layout.names[at] === '' && isEmpty) continue;
        if (layout.names[at] === '') {
          const message = `${input.name}: column ${at + 1} has no name, so it is ${quote(column.name)} in queries.`;
          reading.notify('renamed-column', message);
        }
        settled.set(at, { tally, respell });
        const member = shape.member(column.name);
        member.tally = (member.tally ?? new Tally()).merge(tally);
      }
    },
    builder(schema, list) {
      const readers = [...settled].map(([at, column]) => {
        const name = names[at] as string;
        return { at, name, read: cellReader(column, schema.fields.get(pathIn(list, name))) };
      });
      return (content) => {
        const row: Record<string, unknown> = {};
        for (const { at, name, read } of readers) {
          const cell = (content as string[])[at];
          if (cell) row[name] = read ? read(cell) : cell;
        }
        return row;
      };
    },
  };
}

function spareName(at: number, taken: readonly string[]): string {
  let name = `column_${at + 1}`;
  while (taken.includes(name)) name += '_';
  return name;
}

/** Numbers stay text unless each of the column would be written back as it stands. */
function cellReader({ tally, respell }: SettledColumn, field?: Field): CellReader | undefined {
  const others = tally.dates + tally.texts;
  if (field?.type === 'boolean' && others + tally.numbers === 0) {
    return (cell) => cell.toLowerCase() === 'true';
  }
  const isLossless = others + tally.booleans + tally.restyled + tally.longs + tally.huge === 0;
  if (field?.type !== 'number' || !isLossless) return respell;
  return respell ? (cell) => Number(respell(cell)) : Number;
}
