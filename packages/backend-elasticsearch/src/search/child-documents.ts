import { EngineError } from '@harvestql/backend';
import type { FieldSchema, Relation } from '@harvestql/core';
import { isObject, quote, type Data } from '@harvestql/core/support';
import type { Hit, Page } from './page.js';

/** The paths to fetch from a document, or `true` for all of it. */
export type Paths = readonly string[] | true;
type Scroll = (body: Data, source: Paths) => AsyncIterable<Page>;

/** Fewer than any engine takes in one `ids`. */
const MOST_PARENTS = 1000;

/** Fetches the children of hits, and puts them into the sources as rows. */
export class ChildDocuments {
  private readonly kinds: readonly { path: string; owner: string; relation: Relation }[];

  constructor(
    { fields, childMarks }: FieldSchema,
    private readonly scroll: Scroll,
  ) {
    this.kinds = [...(childMarks ? fields.values() : [])].flatMap(
      ({ path, document: owner = '', relation }) => (relation ? { path, owner, relation } : []),
    );
  }

  /** What to ask of the documents at `owner` themselves. Those paths are relative to it. */
  own(paths: Paths, owner = ''): Paths {
    if (paths === true) return paths;
    const names = this.kindsOf(owner).map(({ name }) => name);
    const own = paths.filter((path) => !names.some((name) => isAtOrBelow(path, name)));
    // No document has this, and the source that comes is then empty.
    return own.length === 0 && paths.length > 0 ? ['_none'] : own;
  }

  async attach(hits: readonly Hit[], paths: Paths, owner = ''): Promise<readonly Hit[]> {
    let result = hits;
    for (const { name, path, relation } of this.kindsOf(owner)) {
      const wanted = below(paths, name);
      if (wanted !== true && wanted.length === 0) continue;
      const rows = await this.rowsByParent(hits, wanted, path, relation);
      result = result.map((hit) => {
        // Two types may each have a document with one id.
        const isParent = relation.field !== undefined || hit._type === relation.parent;
        const own = (isParent && rows.get(keyOf(hit._index, hit._id))) || [];
        return { ...hit, _source: hit._source && { ...hit._source, [name]: own } };
      });
    }
    return result;
  }

  private async rowsByParent(
    parents: readonly Hit[],
    paths: Paths,
    rowPath: string,
    { name, parent: parent_type, field }: Relation,
  ): Promise<Map<string, Data[]>> {
    const rows = new Map<string, Data[]>();
    const own = this.own(paths, rowPath);
    const source = own === true || field === undefined ? own : [...own, field];
    const ids = [...new Set(parents.map(({ _id }) => _id))];
    for (let start = 0; start < ids.length; start += MOST_PARENTS) {
      const values = ids.slice(start, start + MOST_PARENTS);
      const filter = [
        { term: { [field ?? '_type']: name } },
        { has_parent: { parent_type, query: { ids: { values } } } },
      ];
      for await (const page of this.scroll({ query: { bool: { filter } } }, source)) {
        for (const child of await this.attach(page.hits, paths, rowPath)) {
          const parent = field === undefined ? child._parent : parentIn(child._source, field);
          if (parent === undefined || !child._source) throw unlinked(name, field);
          const key = keyOf(child._index, parent);
          if (!rows.get(key)?.push(child._source)) rows.set(key, [child._source]);
        }
      }
    }
    return rows;
  }

  private kindsOf(owner: string): { name: string; path: string; relation: Relation }[] {
    return this.kinds
      .filter((kind) => kind.owner === owner)
      .map((kind) => ({ ...kind, name: kind.path.slice(owner === '' ? 0 : owner.length + 1) }));
  }
}

function isAtOrBelow(path: string, name: string): boolean {
  return `${path}.`.startsWith(`${name}.`);
}

function below(paths: Paths, name: string): Paths {
  if (paths === true || paths.includes(name)) return true;
  return paths.filter((path) => isAtOrBelow(path, name)).map((p) => p.slice(name.length + 1));
}

function keyOf(index: string | undefined, id: string): string {
  return `${index}/${id}`;
}

function parentIn(holder: unknown, field: string): string | undefined {
  for (const [key, value] of Object.entries(isObject(holder) ? holder : {})) {
    if (key === field && isObject(value)) return value.parent?.toString();
    const found = field.startsWith(`${key}.`) && parentIn(value, field.slice(key.length + 1));
    if (found) return found;
  }
  return undefined;
}

function unlinked(name: string, field: string | undefined): EngineError {
  const lacked =
    field === undefined ? 'its _source or its _parent' : `${quote(field)} in its _source`;
  const message = `A child document of the kind ${quote(name)} came without ${lacked}, so it cannot be read as a row.`;
  return new EngineError('refused', message);
}
