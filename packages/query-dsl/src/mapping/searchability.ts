import type { Field, Problem } from '@harvestql/core';
import { isAtLeast, searchesDocValues } from './engine.js';
import type { IndexContext } from './index-context.js';
import { isOff, type Json } from './json.js';

export function unsearchable(path: string, reason: string, hint?: string): Problem {
  const message = `The field ${JSON.stringify(path)} cannot be searched: ${reason}.`;
  return { code: 'unsearchable-field', message, ...(hint && { hint }) };
}

export const DISABLED = 'it is mapped with "enabled": false';

/** Takes from a field the tests that the way it is stored rules out. */
export function restrict(field: Field, definition: Json, index: IndexContext): Field {
  const { path, mappedAs } = field;
  if (isOff(definition.enabled)) return { ...field, problem: unsearchable(path, DISABLED) };
  if (mappedAs === 'lookup' || (mappedAs === 'binary' && !hasDocValues(field, definition, index))) {
    return { ...field, problem: unsearchable(path, `its type is ${mappedAs}`) };
  }
  if (isOff(definition.index)) return withoutIndex(field, definition, index);
  const limited = { ...field, ...valueLimits(field, definition, index) };
  if (index.hasFieldNames || showsPresence(field, definition, index)) return limited;
  const reason = '"_field_names" is switched off, so the index cannot tell whether it has a value';
  return { ...limited, presence: { ...field, problem: unsearchable(path, reason) } };
}

function withoutIndex(field: Field, definition: Json, index: IndexContext): Field {
  const { engine } = index;
  const reason = `it is not indexed ("index": ${JSON.stringify(definition.index)})`;
  const isVersion2 = definition.index === 'no' || definition.type === 'string';
  const isBefore = (major: number): boolean =>
    engine?.product === 'elasticsearch' && !isAtLeast(engine, major, 0);
  const isPlain = field.type !== 'unknown' && !/^flat|^wildcard$/.test(field.mappedAs ?? '');
  // Version 5 keeps no doc values for spans, and finds none of them.
  const mayBeSilent = isVersion2 || isBefore(5) || (field.spans && (!engine || isBefore(6)));
  if (mayBeSilent || !isPlain || !hasDocValues(field, definition, index)) {
    return { ...field, problem: unsearchable(field.path, reason) };
  }
  const searches = !field.spans && searchesDocValues(engine);
  if (searches === undefined) return { ...field, unindexed: true };
  const lacksFuzzy =
    field.type === 'keyword' && engine?.product === 'opensearch' && !isAtLeast(engine, 3, 0);
  // A polygon silently finds nothing in doc values.
  if (searches && field.type === 'geo') return { ...field, lacks: ['polygons'] };
  if (searches) return lacksFuzzy ? { ...field, lacks: ['fuzzy-searches'] } : field;
  const hint = field.spans
    ? undefined
    : 'Elasticsearch 8.1 and OpenSearch 2.12, or later, search it by its doc values.';
  return { ...field, valuesProblem: unsearchable(field.path, reason, hint) };
}

function valueLimits(field: Field, definition: Json, index: IndexContext): Partial<Field> {
  const { path, mappedAs } = field;
  if (mappedAs === 'binary' || mappedAs === 'completion') {
    return { valuesProblem: unsearchable(path, `its type is ${mappedAs}`) };
  }
  // These two check each match against the stored record, and silently fail if it is not there.
  const absence = whyNotInRecord(field, index);
  if (absence === undefined) return {};
  if (mappedAs === 'match_only_text') return { lacks: ['phrases'] };
  if (mappedAs !== 'wildcard' || hasDocValues(field, definition, index)) return {};
  const reason = `OpenSearch reads a wildcard field without doc values from the record, and ${absence}`;
  return { valuesProblem: unsearchable(path, reason, 'Map it with "doc_values": true.') };
}

function whyNotInRecord(
  { rows, notInSource, path, sourcePath = path }: Field,
  index: IndexContext,
): string | undefined {
  if (rows.length > 0) return 'a nested row has none';
  if (notInSource) return '"_source" leaves it out';
  return index.copiedInto.has(sourcePath) ? 'copy_to adds nothing to that' : undefined;
}

function hasDocValues(
  { type, mappedAs }: Field,
  { doc_values }: Json,
  { engine }: IndexContext,
): boolean {
  if (doc_values !== undefined) return !isOff(doc_values);
  if (mappedAs !== 'wildcard') return type !== 'text' && type !== 'unknown';
  return engine !== undefined && (engine.product === 'elasticsearch' || isAtLeast(engine, 3, 0));
}

/** Without `_field_names`, an engine goes by doc values or norms. */
function showsPresence(field: Field, definition: Json, index: IndexContext): boolean {
  if (field.type !== 'text') return hasDocValues(field, definition, index);
  // Version 2 goes by words instead, and misses a text that has none.
  return (
    definition.type !== 'string' &&
    definition.type !== 'match_only_text' &&
    !isOff(definition.norms)
  );
}
