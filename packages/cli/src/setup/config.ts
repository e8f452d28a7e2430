import type { Limits, Plugin, Target } from '@harvestql/core';
import type { EngineLimits } from '@harvestql/query-dsl';

/** The default export of `harvestql.config.js`. Paths start at the folder of that file. */
export interface Config {
  /** Plugins, or modules that export them. They come after the built-in ones. */
  readonly plugins?: readonly (Plugin | string)[];
  /** `false` leaves out the built-in operators and the one-line syntax. */
  readonly builtInPlugins?: boolean;
  /** A target, or the name of a built-in one or of a plugin's. */
  readonly target?: string | Target;
  /** A file or folder, a list of those, or the mapping itself. */
  readonly mapping?: string | readonly string[] | object;
  /** A folder of named lists and cohorts. */
  readonly library?: string;
  /** A table of parent and child codes, for the operator `under`. */
  readonly hierarchy?: string;
  /** The indices that stored lists may be read from, each as `INDEX` or `INDEX=FILE`. */
  readonly listIndices?: readonly string[];
  readonly timeZone?: string;
  /** Date fields that hold days, although their format allows a time of day. */
  readonly calendarDays?: readonly string[];
  /** Lists that hold rows, although the index does not nest them. */
  readonly nested?: readonly string[];
  /** How often a query that relates rows may look at the rows of one record. */
  readonly maxWork?: number;
  readonly defaultFields?: readonly string[];
  readonly optimize?: boolean;
  readonly limits?: Partial<Limits>;
  readonly engineLimits?: Partial<EngineLimits>;
  /** The record flags. With a `cluster` beside it, `path` serves only `load`. */
  readonly records?: {
    readonly path?: string | readonly string[];
    readonly idField?: string;
    readonly mainTable?: string;
    readonly linkField?: string;
    readonly dateOrder?: 'day-first' | 'month-first';
    readonly firstYear?: number;
    readonly decimal?: 'point' | 'comma';
    readonly delimiter?: string;
    readonly encoding?: string;
    readonly headerLine?: number;
  };
  /** The flags of `serve` that say what it offers. */
  readonly service?: {
    readonly routes?: readonly ('breakdown' | 'values' | 'export' | 'members')[];
    readonly minCount?: number;
    readonly maxRuns?: number;
    readonly corsOrigins?: readonly string[];
  };
  readonly cluster?: {
    readonly url?: string;
    readonly index?: string;
    readonly username?: string;
    readonly password?: string;
    readonly apiKey?: string;
    readonly caFile?: string;
    readonly timeoutMs?: number;
    readonly pageSize?: number;
  };
}
