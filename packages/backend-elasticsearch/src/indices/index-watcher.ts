import { EngineError } from '@harvestql/backend';
import type { Diagnostic } from '@harvestql/core';
import type { EngineLimits } from '@harvestql/query-dsl';
import type { Cluster } from '../connection/cluster.js';
import { CurrentIndex } from './current-index.js';
import { askEngine, type Engine } from '../connection/engine.js';
import { readMapping, readSettings, type ByIndex } from './index-metadata.js';
import { noSuchIndex } from './index-names.js';
import { schemaOfGiven, schemaOfReply } from './index-schema.js';
import { understandSettings } from './index-settings.js';
import type { Setup } from '../options.js';
import { probe, Searcher } from '../search/searcher.js';
import { heldTo, targetFor } from './targets.js';

const SETTINGS_UNREAD: Diagnostic = {
  severity: 'warning',
  code: 'settings-unread',
  pointer: '',
  message:
    "This account may not read the index's settings, so the default analyser, ignore_above and limits are assumed.",
  hint: 'Grant it view_index_metadata on the index.',
};

interface Known {
  readonly text: string;
  readonly index: CurrentIndex;
  readonly searcher: Searcher;
}

/** Reads the mapping and the settings before every query, and starts anew when they change. */
export class IndexWatcher {
  private known: Known | undefined;
  private hasWarned = false;

  constructor(
    private readonly cluster: Cluster,
    private readonly setup: Setup,
  ) {}

  async current(signal?: AbortSignal): Promise<CurrentIndex> {
    const { cluster, setup } = this;
    const [mapping, settings] = await inOrder(
      setup.schema || setup.mapping ? Promise.resolve(undefined) : this.mapping(signal),
      readSettings(cluster, setup.names, signal),
    );
    const text = JSON.stringify([mapping, settings]);
    if (this.known?.text !== text) {
      const engine = await this.engine(signal);
      this.known = { text, ...this.describe(engine, mapping, settings) };
    }
    const { index, searcher } = this.known;
    await searcher.checkEachPattern(signal);
    return index;
  }

  /** The warnings about the index that were not yet given. */
  newWarnings(index: CurrentIndex): Diagnostic[] {
    if (index.settings || this.hasWarned) return [];
    this.hasWarned = true;
    return [SETTINGS_UNREAD];
  }

  private async mapping(signal?: AbortSignal): Promise<ByIndex> {
    const { cluster, setup } = this;
    const mapping = await readMapping(cluster, setup.names, signal);
    if (Object.keys(mapping).length > 0) return mapping;
    // If all that fits is closed, this says so.
    await probe(cluster, setup.names, {}, signal);
    throw noSuchIndex(setup.names);
  }

  private async engine(signal?: AbortSignal): Promise<Engine | undefined> {
    const { target, schema, mapping } = this.setup;
    const engine = await askEngine(this.cluster, signal).catch((thrown: unknown) => {
      // A named target stands in for the version, as behind a proxy that passes only searches.
      if (target && thrown instanceof EngineError) return undefined;
      throw thrown;
    });
    if (engine || target || !(schema || mapping)) return engine;
    const message = 'This account may not ask the version of the cluster. Name the target.';
    throw new EngineError('not-authorized', message, 403);
  }

  private describe(
    engine: Engine | undefined,
    mapping: ByIndex | undefined,
    byIndex: ByIndex | undefined,
  ): Omit<Known, 'text'> {
    const { cluster, setup } = this;
    const settings = byIndex && understandSettings(byIndex);
    const limits = settings?.limits ?? {};
    const chosen =
      setup.target ??
      targetFor(
        engine,
        { mapping, settings: byIndex },
        { ...raised(limits), ...setup.engineLimits },
      );
    const schema =
      setup.schema ??
      (setup.mapping ? schemaOfGiven : schemaOfReply)(
        setup.mapping ?? mapping ?? {},
        byIndex ?? {},
        engine,
      );
    const target = heldTo(chosen, limits);
    const searcher = new Searcher(cluster, setup.names, engine, settings);
    const found = { schema, target, mapping, engine, settings };
    const index = new CurrentIndex({ ...found, cluster, searcher, pageSize: setup.pageSize });
    return { index, searcher };
  }
}

/** A target starts from what the index allows, and `heldTo` brings it below 2 where need be. */
function raised(limits: Partial<EngineLimits>): Partial<EngineLimits> {
  return Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit > 1));
}

/** Runs both at once. If both fail, the error is always that of the first. */
async function inOrder<First, Second>(
  first: Promise<First>,
  second: Promise<Second>,
): Promise<[First, Second]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}
