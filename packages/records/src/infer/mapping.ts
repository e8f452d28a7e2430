import type { Field, FieldSchema } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { schemaFromMapping } from '@harvestql/query-dsl';
import type { ReadContext } from '../read/context.js';
import { inferFieldMappings, type FieldMapping } from './field-mapping.js';
import type { FieldSurvey } from './field-survey.js';

type Properties = Record<string, FieldMapping>;
/** An index has limits that files do not, so a mapping is written for each. */
type Purpose = 'index' | 'files';

/** Gives the mapping that would create an index, and the schema for queries on the files. */
export function inferMapping(
  root: FieldSurvey,
  context: ReadContext,
): { mapping: object; schema: FieldSchema } {
  /** The paths that hold an object in one record, and a plain value in another. */
  const mixedPaths: string[] = [];

  function propertiesOf(parent: FieldSurvey, prefix: string, purpose: Purpose): Properties {
    const entries = [...parent.members].flatMap(([name, survey]): [string, FieldMapping][] => {
      const path = prefix + name;
      if (path === '_id') return [];
      if (survey.isObject) return [[name, objectMapping(survey, path, purpose)]];
      if (!survey.counts) return [];
      warnOfNonIsoDates(survey, path, context);
      return [...inferFieldMappings(survey.counts)].map(([suffix, mapping]) => [
        name + suffix,
        purpose === 'index' ? mapping : { ...mapping, ignore_above: undefined },
      ]);
    });
    return Object.fromEntries(entries);
  }

  function objectMapping(survey: FieldSurvey, path: string, purpose: Purpose): FieldMapping {
    if (survey.counts && purpose === 'index') {
      const message = `The field ${quote(path)} holds both objects and plain values. An index can keep it, but cannot search it.`;
      context.notify('unindexable-field', message);
      mixedPaths.push(path);
      return { type: 'object', enabled: false };
    }
    const properties = propertiesOf(survey, `${path}.`, purpose);
    return survey.holdsRows ? { type: 'nested', properties } : { properties };
  }

  const mapping = { mappings: { properties: propertiesOf(root, '', 'index') } };
  const schema = schemaFromMapping({ mappings: { properties: propertiesOf(root, '', 'files') } });
  for (const path of mixedPaths) countPlainValuesAsDefined(schema.fields.get(path));
  return { mapping, schema: { ...schema, inferred: true } };
}

/** An object is defined if a member is, so a plain value in its place is made a member too. */
function countPlainValuesAsDefined(object: Field | undefined): void {
  if (object?.type !== 'object') return;
  (object.members as Field[]).push({ path: object.path, type: 'unknown', rows: object.rows });
}

function warnOfNonIsoDates(
  { counts, nonIsoDates }: FieldSurvey,
  path: string,
  { notify }: ReadContext,
): void {
  if (!counts || nonIsoDates === 0) return;
  const otherTexts = counts.texts - nonIsoDates;
  if (nonIsoDates + counts.dates < otherTexts) return;
  const message = `The field ${quote(path)} seems to hold dates that are not ISO 8601, and those are read as text. To read them as dates, give --date-order day-first or month-first.`;
  notify('unread-values', message);
}
