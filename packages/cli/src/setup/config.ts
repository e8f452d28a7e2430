import type { Backend } from '@harvestql/backend';
import type { Limits, Plugin, Target } from '@harvestql/core';
import type { ConfigSection, OptionValues } from '@harvestql/options';
import type { EngineLimits } from '@harvestql/query-dsl';

/** The keys that hold more than a flag can. The table of options gives the types of the others. */
export interface ObjectKeys {
  /** Plugins, or modules that export them. They come after the built-in ones. */
  readonly plugins?: readonly (Plugin | string)[];
  /** A target, or the name of a built-in one or of a plugin's. */
  readonly target?: string | Target;
  /** A backend, or the name of a plugin's. */
  readonly backend?: string | Backend;
  /** A file or folder, a list of those, or the mapping itself. */
  readonly mapping?: string | readonly string[] | object;
  readonly limits?: Partial<Limits>;
  readonly engineLimits?: Partial<EngineLimits>;
}

type KeysIn<Section extends ConfigSection> = OptionValues<{ config: Section }>;

/** The default export of `harvestql.config.js`. Paths start at the folder of that file. */
export interface Config extends ObjectKeys, Omit<KeysIn<'top'>, keyof ObjectKeys> {
  /** The record flags. With a `cluster` beside it, `path` serves only `load`. */
  readonly records?: Omit<KeysIn<'records'>, 'paths'> & {
    readonly path?: string | readonly string[];
  };
  /** The flags of `serve` that say what it offers. */
  readonly service?: Omit<KeysIn<'service'>, 'routes'> & {
    readonly routes?: readonly ('breakdown' | 'values' | 'export' | 'members')[];
  };
  readonly cluster?: KeysIn<'cluster'>;
}
