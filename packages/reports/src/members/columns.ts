import type { Field } from '@harvestql/core';
import { relativePath, sourcePathOf } from '@harvestql/core/support';
import type { FieldAccess } from '../access/field-access.js';
import { checkStored } from '../access/field-values.js';
import type { LineSource } from './line.js';
import type { NamedRows } from './named-rows.js';
import { shownValueReader } from './shown-values.js';

/** What a name stands for in each line. */
export interface Column {
  readonly name: string;
  /** Several only for the rows of a union. */
  readonly fields: readonly Field[];
  /** The field, and the row of that path or the record that its values are to be read from. */
  locate(lineSource: LineSource): readonly [Field, path: string, source: unknown] | undefined;
}

/**
 * With `per` naming the rows `dx`, both `dx.code` and `code` mean the code of a line's own row, the
 * second only if the record has no such field. Throws an `InputError` if the field may not be shown.
 */
export function columnOf(access: FieldAccess, name: string, per: NamedRows | undefined): Column {
  if (per && name.startsWith(`${per.name}.`)) {
    return rowColumn(access, name, name.slice(per.name.length + 1), per);
  }
  const isOnlyInRows =
    !access.resolve(name) && per?.places.some(({ concept }) => access.shown(`${concept}.${name}`));
  return per && isOnlyInRows ? rowColumn(access, name, name, per) : recordColumn(access, name);
}

function rowColumn(access: FieldAccess, name: string, id: string, per: NamedRows): Column {
  // The rows of a union need not all have the field. If none has, `require` says so.
  const withField = per.places.filter(({ concept }) => access.resolve(`${concept}.${id}`));
  const places = withField.length > 0 ? withField : per.places;
  const byRowPath = new Map(
    places.map(({ rows, concept }) => [rows, access.require(`${concept}.${id}`)]),
  );
  return {
    name,
    fields: [...byRowPath.values()],
    locate({ row }) {
      const field = row && byRowPath.get(row.path);
      return field && [field, row.path, row.source];
    },
  };
}

function recordColumn(access: FieldAccess, name: string): Column {
  const field = access.require(name);
  const lists = field.type === 'nested' ? [...field.rows, field.path] : field.rows;
  return {
    name,
    fields: [field],
    locate({ source, row, record }) {
      // In a line for a row, a field of that row, or of one around it, has only the values there.
      const path = row && lists.findLast((list) => `${row.path}.`.startsWith(`${list}.`));
      if (!row || path === undefined) return [field, '', source];
      if (path === row.path) return [field, path, row.source];
      const around = record?.rowsOf(path).find((outer) => outer.rowsOf(row.path).includes(row));
      return [field, path, around?.source];
    },
  };
}

/** Reads a column with a reader that is made once for each field and each path of rows. */
export function columnReader<Result>(
  column: Column,
  readerOf: (field: Field, path: string) => (source: unknown) => Result,
): (lineSource: LineSource) => Result | undefined {
  const readers = new Map<string, (source: unknown) => Result>();
  return (lineSource) => {
    const place = column.locate(lineSource);
    if (!place) return undefined;
    const [field, path, source] = place;
    let read = readers.get(path);
    if (!read) readers.set(path, (read = readerOf(field, path)));
    return read(source);
  };
}

export function cellReader(
  access: FieldAccess,
  column: Column,
): (lineSource: LineSource) => unknown {
  column.fields.forEach(checkStored);
  return columnReader(column, (field, path) => {
    if (sourcePathOf(field) !== path) {
      return shownValueReader(access, field, relativePath(sourcePathOf(field), path));
    }
    // The column is the row as a whole, which a reader finds only under some key.
    const read = shownValueReader(access, field, 'row');
    return (row) => read({ row });
  });
}
