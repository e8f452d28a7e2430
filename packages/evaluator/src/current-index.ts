import type { Data } from '@harvestql/core/support';
import { ChildDocuments, type Paths } from './child-documents.js';
import type { Cluster } from './cluster.js';
import type { Engine } from './engine.js';
import type { IndexState, RunOptions } from './evaluator.js';
import type { IndexSettings } from './index-settings.js';
import type { ListReader, ReadLists } from './list-reader.js';
import { ID_FIELDS, SOURCE_FIELDS, type Page } from './page.js';
import { scroll } from './scroll.js';
import type { Searcher } from './searcher.js';

export interface ScrollOptions extends Pick<RunOptions, 'signal'> {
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
  readonly lists: ListReader;
  readonly state: IndexState;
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
  readonly state: IndexState;
  /** Absent if the account may not ask. */
  readonly engine: Engine | undefined;
  /** Absent if the account may not read them. */
  readonly settings: IndexSettings | undefined;
  /** No more than every index allows. */
  readonly pageSize: number;

  constructor(private readonly parts: Parts) {
    this.state = parts.state;
    this.engine = parts.engine;
    this.settings = parts.settings;
    this.pageSize = Math.min(parts.pageSize, parts.settings?.resultWindow ?? Infinity);
  }

  /** Reads the stored lists of a query, if it has any. */
  readLists(query: unknown, signal?: AbortSignal): Promise<ReadLists | undefined> {
    return this.parts.lists.read(query, signal);
  }

  /** The same index, with a compiler that knows those lists. */
  withLists(lists: ReadLists | undefined): CurrentIndex {
    if (!lists) return this;
    return new CurrentIndex({ ...this.parts, state: { ...this.state, compiler: lists.compiler } });
  }

  /** One search with any keys, such as `aggs`. It fetches no hits unless the body has a `size`. */
  async search(body: Data, { signal }: Pick<RunOptions, 'signal'> = {}): Promise<Page> {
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
    if (!this.state.schema.childMarks) return undefined;
    return source === true || (Array.isArray(source) && source.length > 0) ? source : undefined;
  }

  private children(signal?: AbortSignal): ChildDocuments {
    return new ChildDocuments(this.state.schema, (body, source) =>
      this.scrollDocuments(body, { source, signal }),
    );
  }

  private get sourceFields(): string {
    const hasTypes = this.state.schema.childMarks?.some(({ field }) => field.path === '_type');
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
