import type { OpenOptions } from '@harvestql/backend';
import type { FieldSchema, Target } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import { ChildDocuments, type Paths } from '../search/child-documents.js';
import type { Cluster } from '../connection/cluster.js';
import type { Engine } from '../connection/engine.js';
import type { IndexSettings } from './index-settings.js';
import { ListReader } from '../stored-lists/list-reader.js';
import { ID_FIELDS, SOURCE_FIELDS, type Page } from '../search/page.js';
import { scroll } from '../search/scroll.js';
import type { Searcher } from '../search/searcher.js';

export interface ScrollOptions {
  readonly signal?: AbortSignal;
  /** The paths to fetch from each record, or `true` for all of it. None by default. */
  readonly source?: readonly string[] | boolean;
  /** Hits in each page, if fewer than the index's page size. */
  readonly size?: number;
  /** Gets the first page, with the aggregations, even if it has no hits. */
  readonly onOpen?: (page: Page) => unknown;
}

interface Parts {
  readonly cluster: Cluster;
  readonly searcher: Searcher;
  readonly schema: FieldSchema;
  readonly target: Target<object>;
  readonly mapping: unknown;
  readonly engine: Engine | undefined;
  readonly settings: IndexSettings | undefined;
  readonly pageSize: number;
}

/**
 * The index as it is now, and the two ways to search it. Each gives a whole result or throws an
 * `EngineError`. In a fetched source, an integer past 2^53 is its digits, in a string, and child
 * documents are rows.
 */
export class CurrentIndex {
  readonly schema: FieldSchema;
  readonly target: Target<object>;
  /** The cluster's reply. Absent if a mapping or a schema was given. */
  readonly mapping: unknown;
  /** Absent if the account may not ask. */
  readonly engine: Engine | undefined;
  /** Absent if the account may not read them. */
  readonly settings: IndexSettings | undefined;
  /** No more than every index allows. */
  readonly pageSize: number;
  private readonly listReaders = new WeakMap<OpenOptions['compilerOptions'], ListReader>();

  constructor(private readonly parts: Parts) {
    this.schema = parts.schema;
    this.target = parts.target;
    this.mapping = parts.mapping;
    this.engine = parts.engine;
    this.settings = parts.settings;
    this.pageSize = Math.min(parts.pageSize, parts.settings?.resultWindow ?? Infinity);
  }

  /** One for each evaluator on this backend, since it holds compilers with that evaluator's plugins. */
  listReader(compilerOptions: OpenOptions['compilerOptions']): ListReader {
    const { cluster, schema, target, engine, settings } = this.parts;
    const mostValues = settings?.limits.maxTermsValues ?? 65_536;
    const reader =
      this.listReaders.get(compilerOptions) ??
      new ListReader(cluster, { ...compilerOptions, schema, target }, engine, mostValues);
    this.listReaders.set(compilerOptions, reader);
    return reader;
  }

  /** One search with any keys, such as `aggs`. It fetches no hits unless the body has a `size`. */
  async search(body: Data, signal?: AbortSignal): Promise<Page> {
    const paths = this.joinedPaths(body._source);
    if (!paths) return this.searchDocuments(body, signal);
    const children = this.children(signal);
    const page = await this.searchDocuments({ ...body, _source: children.own(paths) }, signal);
    return { ...page, hits: await children.attach(page.hits, paths) };
  }

  /** Every hit, in pages. The order is arbitrary unless the body has a `sort`. */
  async *scroll(body: Data, options: ScrollOptions = {}): AsyncGenerator<Page, void> {
    const paths = this.joinedPaths(options.source);
    if (!paths) return yield* this.scrollDocuments(body, options);
    const children = this.children(options.signal);
    const source = children.own(paths);
    for await (const page of this.scrollDocuments(body, { ...options, source })) {
      yield { ...page, hits: await children.attach(page.hits, paths) };
    }
  }

  /** What is wanted of each source, if some of it may lie in child documents. */
  private joinedPaths(source: unknown): Paths | undefined {
    if (!this.schema.childMarks) return undefined;
    return source === true || (Array.isArray(source) && source.length > 0) ? source : undefined;
  }

  private children(signal?: AbortSignal): ChildDocuments {
    return new ChildDocuments(this.schema, (body, source) =>
      this.scrollDocuments(body, { source, signal }),
    );
  }

  private get sourceFields(): string {
    const hasTypes = this.schema.childMarks?.some(({ field }) => field.path === '_type');
    return hasTypes ? `${SOURCE_FIELDS},hits.hits._type,hits.hits._parent` : SOURCE_FIELDS;
  }

  private async searchDocuments(body: Data, signal?: AbortSignal): Promise<Page> {
    const { cluster, searcher } = this.parts;
    const fields = `${this.sourceFields},hits.hits.sort,aggregations`;
    const request = await searcher.request({ size: 0, ...body }, fields, signal);
    const exactNumbers = Boolean(body.size || body.aggs || body.aggregations);
    return searcher.read(await cluster.send(request, { signal, repeat: true, exactNumbers }));
  }

  private async *scrollDocuments(body: Data, options: ScrollOptions): AsyncGenerator<Page, void> {
    const { cluster, searcher } = this.parts;
    const { source = false, signal } = options;
    // To an engine, an empty list means every field.
    const _source = typeof source === 'boolean' || source.length > 0 ? source : false;
    const size = Math.min(this.pageSize, options.size ?? Infinity);
    const paged = { sort: ['_doc'], ...body, size, _source };
    const fields = `${_source ? this.sourceFields : ID_FIELDS},hits.hits.matched_queries,aggregations`;
    const search = await searcher.request(paged, fields, signal);
    function readFirst(reply: unknown): Page {
      const page = searcher.read(reply);
      options.onOpen?.(page);
      return page;
    }
    yield* scroll(cluster, { search, size, exactNumbers: _source !== false, readFirst, signal });
  }
}
