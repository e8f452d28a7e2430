import { SetupError, type FieldSchema, type Relation } from '@harvestql/core';
import { count, isObject, quote, type Data } from '@harvestql/core/support';
import type { ReadContext } from '../read/context.js';
import type { SourceRecord } from '../record-set.js';

/** One kind of child document of the mapping. */
interface ChildKind {
  readonly relation: Relation;
  /** The list of the parent that these children go into. */
  readonly list: string;
}

/** A parent or a child. */
interface Document extends SourceRecord {
  readonly source: Record<string, unknown>;
  /** The name in its join field or, up to version 5, its type. */
  readonly kind: unknown;
  readonly parentId: unknown;
}

const BATCH_SIZE = 1000;

/**
 * Makes each child document a row of its parent, and gives only the documents that are no children.
 * A child may come before its parent, so all of them are held in memory.
 */
export async function* withChildRows(
  batches: AsyncIterable<readonly SourceRecord[]>,
  schema: FieldSchema,
  { notify }: ReadContext,
): AsyncGenerator<readonly SourceRecord[], void> {
  const childKinds = childKindsOf(schema);
  const joinFields = [...childKinds.values()].flatMap(({ relation }) => relation.field ?? []);
  const documents: Document[] = [];
  for await (const batch of batches) {
    for (const record of batch) documents.push(toDocument(record, joinFields));
  }
  const { records, orphans } = attachChildren(documents, childKinds);
  if (orphans.length > 0) {
    const message = `The files lack the parent of ${count(orphans.length)} of the child documents, which are left out. The first is at ${orphans[0]?.place}.`;
    notify('unlinked-rows', message);
  }
  for (let start = 0; start < records.length; start += BATCH_SIZE) {
    yield records.slice(start, start + BATCH_SIZE);
  }
}

/** Two types may each have a document with one id, so a key needs both: `visit#7`. */
export function typedId(kind: unknown, id: unknown): string {
  return `${kind}#${id}`;
}

function attachChildren(
  documents: readonly Document[],
  childKinds: ReadonlyMap<unknown, ChildKind>,
): { records: SourceRecord[]; orphans: Document[] } {
  const byTypedId = new Map(documents.map((each) => [typedId(each.kind, each.id), each]));
  const records: SourceRecord[] = [];
  const orphans: Document[] = [];
  for (const document of documents) {
    const { id, source, place, kind, parentId } = document;
    const childKind = childKinds.get(kind);
    if (!childKind) {
      if (parentId !== undefined) throw invalid(place, 'has a parent, but is of no kind of child');
      records.push({ id, source, place });
      continue;
    }
    if (parentId === undefined) throw invalid(place, `is a ${quote(kind)}, but names no parent`);
    const { relation, list } = childKind;
    const parent = byTypedId.get(typedId(relation.parent, parentId))?.source;
    if (!parent) orphans.push(document);
    else if (Array.isArray(parent[list])) parent[list].push(source);
    else parent[list] = [source];
  }
  return { records, orphans };
}

/** By the name of the relation. */
function childKindsOf({ fields }: FieldSchema): Map<unknown, ChildKind> {
  const kinds = new Map<unknown, ChildKind>();
  for (const { path, document, relation } of fields.values()) {
    if (!relation) continue;
    // The path of a grandchild, such as `visits.notes`, starts with that of its parent.
    const list = document === undefined ? path : path.slice(document.length + 1);
    kinds.set(relation.name, { relation, list });
  }
  return kinds;
}

function toDocument({ id, source, place }: SourceRecord, joinFields: readonly string[]): Document {
  // A join field is `"patient"` in a parent, and `{ "name": "visit", "parent": "p1" }` in a child.
  const join = joinFields.map((path) => valueAt(source, path)).find(Boolean);
  if (join) {
    const { name = join, parent } = isObject(join) ? join : {};
    return { id, source: { ...source }, place, kind: name, parentId: parent ?? undefined };
  }
  // The JSON reader put these two into the source, and the type before a child's id.
  const { _type: kind, _parent: parentId, ...ownSource } = source;
  const prefix = parentId === undefined ? '' : typedId(kind, '');
  const ownId = id.startsWith(prefix) ? id.slice(prefix.length) : id;
  return { id: ownId, source: ownSource, place, kind, parentId };
}

function valueAt(source: Data, path: string): unknown {
  const memberOf = (value: unknown, key: string): unknown =>
    isObject(value) ? value[key] : undefined;
  return source[path] ?? path.split('.').reduce(memberOf, source);
}

function invalid(place: string, reason: string): SetupError {
  return new SetupError(`${place}: this document ${reason}.`);
}
