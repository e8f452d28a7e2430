import { quote } from '@harvestql/core/support';
import type { ReportContext } from '../report-context.js';
import { badOption, checkOptions } from '../refusal.js';
import type { ExportOptions } from '../reports.js';
import type { Column } from './columns.js';
import type { Line } from './line.js';
import { LINE_OPTIONS, linesOf } from './lines.js';

interface Format {
  readonly header: string;
  write(line: Line): string;
}

/** A spreadsheet runs such a cell, also after spaces, and with the wide forms of these signs. */
const FORMULA = /^(?:[\t\r\n]|\s*[-=+@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
/** Where lists are split at semicolons or tabs, a formula could start after one. */
const NEEDS_QUOTES = /[",\r\n;\t]|^$/;

export async function* exportText(
  context: ReportContext,
  query: unknown,
  options: ExportOptions,
): AsyncGenerator<string, void> {
  checkOptions('export', options, [...LINE_OPTIONS, 'format']);
  const { format = 'csv' } = options;
  if (format !== 'csv' && format !== 'ndjson') {
    throw badOption(`The format is "csv" or "ndjson", not ${quote(format)}.`);
  }
  const { columns, batches } = await linesOf(context, query, options);
  const { header, write } = format === 'csv' ? csv(columns) : ndjson(columns);
  // The header waits for the first lines, so that a search that fails at once leaves nothing.
  let text = header;
  for await (const lines of batches) {
    for (const line of lines) text += write(line);
    if (text !== '') yield text;
    text = '';
  }
  if (text !== '') yield text;
}

function csv(columns: readonly Column[]): Format {
  const names = columns.map(({ name }) => name);
  const writers = columns.map(jsonWriter);
  return {
    header: `${['id', ...names].map(csvText).join(',')}\n`,
    write({ id, values }) {
      let line = csvText(id);
      for (let at = 0; at < values.length; at++) {
        const value = values[at];
        if (typeof value === 'string') line += `,${csvText(value)}`;
        else if (value === null) line += ',';
        else if (typeof value !== 'object') line += `,${value}`;
        else line += `,${csvText(writers[at]?.(value) as string)}`;
      }
      return `${line}\n`;
    },
  };
}

function csvText(text: string): string {
  const safe = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function ndjson(columns: readonly Column[]): Format {
  const keys = columns.map(({ name }) => `,${JSON.stringify(name === 'id' ? 'record.id' : name)}:`);
  const writers = columns.map(jsonWriter);
  return {
    header: '',
    write({ id, values }) {
      let line = `{"id":${JSON.stringify(id)}`;
      for (let at = 0; at < values.length; at++) line += `${keys[at]}${writers[at]?.(values[at])}`;
      return `${line}}\n`;
    },
  };
}

/** A long integer was read as its digits, and is written as the number that it was. */
function jsonWriter({ fields }: Column): (value: unknown) => string {
  if (!fields.every(({ type, spans }) => type === 'number' && !spans)) return JSON.stringify;
  const bare = (text: string, digits: string): string =>
    Number.isSafeInteger(Number(digits)) ? text : digits;
  return (value) => JSON.stringify(value).replace(/"(-?[1-9]\d{15,})"/g, bare);
}
