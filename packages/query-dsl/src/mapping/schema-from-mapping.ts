import { InputError, SetupError, type Field, type FieldSchema } from '@harvestql/core';
import { decodeText, parseJson } from '@harvestql/core/reading';
import { checkOptionNames } from '@harvestql/core/support';
import { withIndexRules } from '../index-rules.js';
import { withChildren } from './add-children.js';
import { checkEngine, type MappingOptions } from './engine.js';
import { findMappings } from './find-mappings.js';
import { linkInferredForms } from './link-inferred-forms.js';
import { linkMembers } from './link-members.js';
import { mergeIndices } from './merge-indices.js';
import { readIndex } from './read-index.js';
import { childMarksOf } from './read-relations.js';

/**
 * Reads the reply to `GET /INDEX/_mapping` (of one index or several), the body that creates an
 * index, an index template or bare properties, of version 2 or 7 and later. Takes an object, JSON
 * text or the bytes of a file. Throws a `SetupError` if it is none of these.
 */
export function schemaFromMapping(mapping: unknown, options: MappingOptions = {}): FieldSchema {
  checkOptionNames('schemaFromMapping', options, ['engine']);
  checkEngine(options.engine);
  const mappings = findMappings(toObject(mapping));
  const indices = withChildren(mappings, (index) => readIndex(index, options.engine));
  const fields = mergeIndices(indices);
  linkInferredForms(fields);
  for (const [path, field] of fields) fields.set(path, withAllKeys(field));
  linkMembers(fields, indices, withAllKeys);
  const childMarks = childMarksOf(mappings);
  return withIndexRules(childMarks.length > 0 ? { fields, childMarks } : { fields });
}

function toObject(mapping: unknown): unknown {
  try {
    const text = mapping instanceof Uint8Array ? decodeText(mapping) : mapping;
    return typeof text === 'string' ? parseJson(text) : text;
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    const hint = cause.diagnostics[0]?.hint ?? '';
    throw new SetupError(`The mapping cannot be read: ${cause.message} ${hint}`.trim(), { cause });
  }
}

/** Gives every field the same keys in the same order, since every param reads its field. */
function withAllKeys(field: Field): Field {
  return withIndexRules({
    path: interned(field.path),
    type: field.type,
    rows: field.rows.map(interned),
    singleValued: field.singleValued,
    mappedAs: field.mappedAs,
    problem: field.problem,
    exact: field.exact && withAllKeys(field.exact),
    analyzed: field.analyzed && withAllKeys(field.analyzed),
    valuesProblem: field.valuesProblem,
    asNumber: field.asNumber,
    asDate: field.asDate,
    asAddress: field.asAddress,
    asWritten: field.asWritten,
    part: field.part,
    absent: field.absent,
    hidesMembers: field.hidesMembers,
    analysis: field.analysis,
    spans: field.spans,
    dropsMalformed: field.dropsMalformed,
    unindexed: field.unindexed,
    sharesName: field.sharesName,
    constant: field.constant,
    presence: field.presence,
    members: field.members,
    keyOf: field.keyOf,
    anyKey: field.anyKey,
    calendarDays: field.calendarDays,
    daysIn: field.daysIn,
    declared: field.declared,
    includedIn: field.includedIn,
    relation: field.relation,
    document: field.document,
    displaces: field.displaces,
    precision: field.precision,
    scale: field.scale,
    ignoreAbove: field.ignoreAbove,
    analyzer: field.analyzer,
    lacks: field.lacks,
    splitsQueries: field.splitsQueries,
    sourcePath: field.sourcePath,
    notInSource: field.notInSource,
    dateFormat: field.dateFormat,
    nullValue: field.nullValue,
    derivedFrom: field.derivedFrom,
  } satisfies Record<keyof Field, unknown>);
}

/** The runtime keeps one copy of each property name, so that comparing two takes no reading. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}
