import { SetupError, type FieldSchema, type Relation } from '@harvestql/core';
import { count, isObject, quote, type Data } from '@harvestql/core/support';
import type { Reading } from '../reading.js';
import type { SourceRecord } from '../record-set.js';

interface Kind {
  readonly relation: Relation;
  /** What the parent calls its rows. */
  readonly name: string;
}

interface Document extends SourceRecord {
  readonly source: Record<string, unknown>;
  /** Its relation or its type, if it says. */
  readonly kind: unknown;
  readonly parent: unknown;
}

const BATCH_SIZE = 1000;

/** Makes each child document a row of its parent. Any may come first, so all are held in memory. */
export async function* withChildRows(
  batches: AsyncIterable<readonly SourceRecord[]>,
  schema: FieldSchema,
  { notify }: Reading,
): AsyncGenerator<readonly SourceRecord[], void> {
  const kinds = kindsOf(schema);
  const joinFields = [...kinds.values()].flatMap(({ relation }) => relation.field ?? []);
  const documents: Document[] = [];
  for await (const batch of batches) {
    for (const record of batch) documents.push(toDocument(record, joinFields));
  }
  const byKey = new Map(documents.map((each) => [keyOf(each.kind, each.id), each]));
  const records: SourceRecord[] = [];
  const orphans: Document[] = [];
  for (const document of documents) {
    const { id, source, place, kind, parent } = document;
    const { relation, name } = kinds.get(kind) ?? {};
    if (relation === undefined || name === undefined) {
      if (parent !== undefined) throw fault(document, 'has a parent, but is of no kind of child');
      records.push({ id, source, place });
      continue;
    }
    if (parent === undefined) throw fault(document, `is a ${quote(kind)}, but names no parent`);
    const owner = byKey.get(keyOf(relation.parent, parent))?.source;
    if (!owner) orphans.push(document);
    else if (Array.isArray(owner[name])) (owner[name] as unknown[]).push(source);
    else owner[name] = [source];
  }
  if (orphans.length > 0) {
    const message = `The files lack the parent of ${count(orphans.length)} of the child documents, which are left out. The first is at ${orphans[0]?.place}.`;
    notify('unlinked-rows', message);
  }
  for (let at = 0; at < records.length; at += BATCH_SIZE) yield records.slice(at, at + BATCH_SIZE);
}

function kindsOf({ fields }: FieldSchema): Map<unknown, Kind> {
  const kinds = new Map<unknown, Kind>();
  for (const { path, document, relation } of fields.values()) {
    const name = document === undefined ? path : path.slice(document.length + 1);
    if (relation) kinds.set(relation.name, { relation, name });
  }
  return kinds;
}

function toDocument({ id, source, place }: SourceRecord, joinFields: readonly string[]): Document {
  const link = joinFields.map((path) => valueAt(source, path)).find((value) => value);
  if (link) {
    const { name = link, parent } = isObject(link) ? link : {};
    return { id, source: { ...source }, place, kind: name, parent: parent ?? undefined };
  }
  const { _type: kind, _parent: parent, ...own } = source;
  const prefix = parent === undefined ? '' : keyOf(kind, '');
  return {
    id: id.startsWith(prefix) ? id.slice(prefix.length) : id,
    source: own,
    place,
    kind,
    parent,
  };
}

function valueAt(source: Data, path: string): unknown {
  const step = (value: unknown, key: string): unknown => (isObject(value) ? value[key] : undefined);
  return source[path] ?? path.split('.').reduce(step, source);
}

/** Two types may each have a document with one id. */
export function keyOf(kind: unknown, id: unknown): string {
  return `${kind}#${id}`;
}

function fault({ place }: Document, reason: string): SetupError {
  return new SetupError(`${place}: this document ${reason}.`);
}
