import {
  decodeText,
  InputError,
  parseJson,
  SetupError,
  type Field,
  type FieldSchema,
} from '@harvestql/core';
import { findMappings } from './find-mappings.js';
import { parentPath } from './json.js';
import { mergeIndices } from './merge-indices.js';
import { readIndex } from './read-index.js';

/**
 * Reads the reply to `GET /INDEX/_mapping` (of one index or several), the body that creates an
 * index, an index template or bare properties, of version 2 or 7 and later. Takes an object, JSON
 * text or the bytes of a file. Throws a `SetupError` if it is none of these.
 */
export function schemaFromMapping(mapping: unknown): FieldSchema {
  const fields = mergeIndices(findMappings(toObject(mapping)).map(readIndex));
  linkMembers(fields);
  return { fields };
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

function linkMembers(fields: Map<string, Field>): void {
  const members = new Map<string, Field[]>();
  for (const [path, field] of fields) {
    if (field.type !== 'object' && field.type !== 'nested') continue;
    const own: Field[] = [];
    members.set(path, own);
    fields.set(path, { ...field, members: own });
  }
  for (const [path, field] of fields) {
    const isAlias = field.path === path && field.sourcePath !== undefined;
    if (!isAlias) members.get(parentPath(path))?.push(field);
  }
}
