import { quote } from '@harvestql/core/support';
import type { ReadContext } from '../read/context.js';
import { errorAt } from '../read/places.js';
import type { RecordInput } from '../record-set.js';
import type { Row } from './csv.js';

/** One name for each cell of a header, and `""` where the cell is empty. */
export function columnNames(header: Row, input: RecordInput, context: ReadContext): string[] {
  const names = header.cells.map((cell) => fieldName(cell, input, context));
  const repeated = names.find((name, index) => name !== '' && names.indexOf(name) < index);
  if (repeated === undefined) return names;
  const reason = `two columns are named ${quote(repeated)}. Rename one, or name another header with --header-line.`;
  throw errorAt(input, header.line, reason);
}

/** Makes the name of a column or a table one that both a query and an index take, and warns if it changed. */
export function fieldName(written: string, input: RecordInput, { notify }: ReadContext): string {
  const name = written
    .replace(/\s+/g, ' ')
    .replace(/[*^]/g, '_')
    .split('.')
    .filter((part) => part.trim() !== '')
    .map((part) => (part === '__proto__' ? 'proto' : part))
    .join('.');
  if (name !== written && name !== '') {
    const message = `${input.name}: ${quote(written)} cannot be the name of a field, so it is ${quote(name)} in queries.`;
    notify('renamed-column', message);
  }
  return name;
}

/** `column_3` for the third column, with underscores added until no other has that name. */
export function nameOfUnnamed(index: number, taken: readonly string[]): string {
  let name = `column_${index + 1}`;
  while (taken.includes(name)) name += '_';
  return name;
}
