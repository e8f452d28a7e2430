import type { Field } from '@harvestql/core';
import { relativePath, type Row } from '@harvestql/target-memory';
import type { FieldAccess } from '../access/field-access.js';
import { checkStored, sourcePathOf } from '../access/field-values.js';
import type { NamedRows } from './named-rows.js';
import { writtenReader } from './shown-values.js';

/** What a line is about: a record and, with `per`, one of its rows. */
export interface Subject {
  readonly id: string;
  readonly source: unknown;
  readonly row?: Row;
  readonly record?: Row;
}

/** What a name stands for in each line. */
export interface Column {
  readonly name: string;
  /** Several only for the rows of a union. */
  readonly fields: readonly Field[];
  /** The field, and the row of that path or the record that its values are to be read from. */
  locate(subject: Subject): readonly [Field, path: string, source: unknown] | undefined;
}

/** Throws an `InputError` if the name is no field that may be shown. */
export function columnOf(access: FieldAccess, name: string, per: NamedRows | undefined): Column {
  const ofRow =
    per && name.startsWith(`${per.name}.`) ? name.slice(per.name.length + 1) : undefined;
  const isInRow = (id: string): boolean =>
    per?.places.some(({ concept }) => access.shown(`${concept}.${id}`)) ?? false;
  const id = ofRow ?? (!access.resolve(name) && isInRow(name) ? name : undefined);
  if (per && id !== undefined) {
    // The rows of a union need not all have it.
    const having = per.places.filter(({ concept }) => access.resolve(`${concept}.${id}`));
    const places = having.length > 0 ? having : per.places;
    const byRows = new Map(places.map((at) => [at.rows, access.require(`${at.concept}.${id}`)]));
    return {
      name,
      fields: [...byRows.values()],
      locate({ row }) {
        const field = row && byRows.get(row.path);
        return field && [field, row.path, row.source];
      },
    };
  }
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
): (subject: Subject) => Result | undefined {
  const readers = new Map<string, (source: unknown) => Result>();
  return (subject) => {
    const place = column.locate(subject);
    if (!place) return undefined;
    const [field, path, source] = place;
    let read = readers.get(path);
    if (!read) readers.set(path, (read = readerOf(field, path)));
    return read(source);
  };
}

export function cellReader(access: FieldAccess, column: Column): (subject: Subject) => unknown {
  column.fields.forEach(checkStored);
  return columnReader(column, (field, path) => {
    if (sourcePathOf(field) !== path) {
      return writtenReader(access, field, relativePath(sourcePathOf(field), path));
    }
    const read = writtenReader(access, field, 'row');
    return (row) => read({ row });
  });
}
