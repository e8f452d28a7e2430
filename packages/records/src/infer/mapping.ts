import type { Field, FieldSchema } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { schemaFromMapping } from '@harvestql/query-dsl';
import type { Reading } from '../reading.js';
import { definitionsOf, type Definition } from './definition.js';
import type { Shape } from './shape.js';

type Properties = Record<string, Definition>;

/** The mapping for an index, and the schema for the files, which have none of an index's limits. */
export function toMapping(root: Shape, reading: Reading): { mapping: object; schema: FieldSchema } {
  const torn: string[] = [];

  function propertiesOf(parent: Shape, prefix: string, forIndex: boolean): Properties {
    const entries = [...parent.members].flatMap(([name, shape]): [string, Definition][] => {
      const path = prefix + name;
      if (path === '_id') return [];
      if (shape.isObject) return [[name, objectOf(shape, path, forIndex)]];
      if (!shape.tally) return [];
      noticeSpelledDates(shape, path, reading);
      return [...definitionsOf(shape.tally)].map(([suffix, definition]) => [
        name + suffix,
        forIndex ? definition : { ...definition, ignore_above: undefined },
      ]);
    });
    return Object.fromEntries(entries);
  }

  function objectOf(shape: Shape, path: string, forIndex: boolean): Definition {
    if (shape.tally && forIndex) {
      const message = `The field ${quote(path)} holds both objects and plain values. An index can keep it, but cannot search it.`;
      reading.notify('unindexable-field', message);
      torn.push(path);
      return { type: 'object', enabled: false };
    }
    const properties = propertiesOf(shape, `${path}.`, forIndex);
    return shape.holdsRows ? { type: 'nested', properties } : { properties };
  }

  const mapping = { mappings: { properties: propertiesOf(root, '', true) } };
  const read = schemaFromMapping({ mappings: { properties: propertiesOf(root, '', false) } });
  for (const path of torn) addPlainValues(read.fields.get(path));
  return { mapping, schema: { ...read, inferred: true } };
}

/** So that the object counts as defined where a plain value stands in its place. */
function addPlainValues(object: Field | undefined): void {
  if (object?.type !== 'object') return;
  (object.members as Field[]).push({ path: object.path, type: 'unknown', rows: object.rows });
}

function noticeSpelledDates({ tally, spelledDates }: Shape, path: string, reading: Reading): void {
  if (!tally || spelledDates === 0 || 2 * spelledDates + tally.dates < tally.texts) return;
  const message = `The field ${quote(path)} seems to hold dates that are not ISO 8601, and those are read as text. To read them as dates, give --date-order day-first or month-first.`;
  reading.notify('unread-values', message);
}
