import { builtInServices } from '@harvestql/core';
import type { Compiler, CompilerOptions, Field, StoredList, StoredLists } from '@harvestql/core';
import { isObject, quote, type Data } from '@harvestql/core/support';
import { createIndexCompiler } from '@harvestql/query-dsl';
import type { Cluster } from '../connection/cluster.js';
import { isBefore, type Engine } from '../connection/engine.js';
import { isSearchBody } from '../indices/targets.js';

import { readList, type ListDocument } from './read-list.js';

interface Use {
  readonly list: StoredList;
  readonly field: Field | undefined;
}

export interface Lookup {
  /** The search that names the lists in place of their values. */
  readonly body: Data;
  areListsUnchanged(): Promise<boolean>;
}

/** The stored lists of one query, as they were at one moment. */
export interface ReadLists {
  /** Writes each as its values. */
  readonly compiler: Compiler<object>;
  /** Gives nothing unless the engine's own lookup would read the lists as that compiler does. */
  lookupFor(query: unknown): Lookup | undefined;
}

/** Finds the stored lists that a query uses, and reads them from the cluster. */
export class ListReader {
  /** Leaves each list to the engine's lookup. It serves a query that has none. */
  readonly plainCompiler: Compiler<object>;
  private finder: Compiler<object> | undefined;
  private uses: Use[] = [];

  constructor(
    private readonly cluster: Cluster,
    private readonly options: CompilerOptions<object>,
    private readonly engine: Engine | undefined,
    private readonly mostValues: number,
  ) {
    this.plainCompiler = createIndexCompiler(options);
  }

  /** Gives nothing if the query has none. An operator asks only for a list that may be read. */
  async read(query: unknown, signal?: AbortSignal): Promise<ReadLists | undefined> {
    const uses = this.usesIn(query);
    if (uses.length === 0) return undefined;
    const { cluster, engine } = this;
    const reading = { hasTypes: !engine || isBefore(engine, 7), signal };
    const lists = new Map(uses.map(({ list }) => [keyOf(list), list]));
    const documents = new Map<string, ListDocument>();
    for (const [key, list] of lists) documents.set(key, await readList(cluster, list, reading));
    const fitLookup = uses.every((use) => this.fitsLookup(use, documents.get(keyOf(use.list))));

    async function areListsUnchanged(): Promise<boolean> {
      for (const [key, list] of lists) {
        const { stamp } = await readList(cluster, list, { ...reading, onlyStamp: true });
        if (stamp !== documents.get(key)?.stamp) return false;
      }
      return true;
    }

    return {
      compiler: this.compilerWith((list) => answer(list, documents.get(keyOf(list)))),
      lookupFor: (input) => {
        const written = fitLookup ? this.plainCompiler.compile(input) : undefined;
        if (!written?.ok || !isSearchBody(written.output)) return undefined;
        return { body: written.output as Data, areListsUnchanged };
      },
    };
  }

  private usesIn(query: unknown): Use[] {
    const { plugins } = this.options;
    const { name } = builtInServices.storedLists;
    const isNeeded = plugins.some(({ needs }) => needs?.some((need) => need.name === name));
    if (!isNeeded || plugins.some(({ services }) => services?.storedLists)) return [];
    this.finder ??= this.compilerWith((list, field) => void this.uses.push({ list, field }));
    this.uses = [];
    this.finder.prepare(query);
    return this.uses;
  }

  private compilerWith(read: StoredLists['read']): Compiler<object> {
    const reader = { name: 'list-reader', services: { storedLists: { read } } };
    return createIndexCompiler({ ...this.options, plugins: [...this.options.plugins, reader] });
  }

  private fitsLookup({ list, field }: Use, { source, type }: ListDocument = {}): boolean {
    const { engine, mostValues } = this;
    if (!engine) return false;
    // Versions 5 and 6 need the type, and later ones take none.
    const needed = isBefore(engine, 7) ? type : undefined;
    if (list.type !== needed && !(isBefore(engine, 5) && list.type === undefined)) return false;
    const step = (holder: unknown, key: string): unknown =>
      isObject(holder) && !Object.keys(holder).some((own) => own.includes('.'))
        ? holder[key]
        : undefined;
    const values = list.path.split('.').reduce(step, source);
    if (!Array.isArray(values) || values.length === 0 || values.length > mostValues) return false;
    if (field?.precision === 'int32' || field?.precision === 'int64') {
      return values.every((value) => value === (value | 0));
    }
    const isText = !field || field.mappedAs === 'keyword';
    return isText && values.every((value) => typeof value === 'string');
  }
}

function keyOf({ index, id, path, routing, type }: StoredList): string {
  return JSON.stringify([index, id, path, routing, type]);
}

function answer(list: StoredList, found?: ListDocument): ReturnType<StoredLists['read']> {
  if (found && !found.lacksIndex) return { document: found.source };
  const message = found
    ? `The cluster has no index ${quote(list.index)}.`
    : 'A plugin changed which stored list this is after the list had been read.';
  return { problem: { code: 'missing-list', message } };
}
