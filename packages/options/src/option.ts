import type { Parameter } from '@harvestql/core/support';

/** Flags that come together. Each command names the groups that it takes. */
export type FlagGroup =
  | 'syntax'
  | 'compiler'
  | 'json'
  | 'backend'
  | 'cluster'
  | 'paging'
  | 'tables'
  | 'spreadsheets'
  | 'explain'
  | 'format'
  | 'service';

export type ConfigSection = 'top' | 'records' | 'service' | 'cluster';

/** Where a query runs. `plugin` is any backend that a plugin or the config brings. */
export type BackendKind = 'cluster' | 'files' | 'plugin';

export type Consumer = BackendKind | 'compiler' | 'service';

/** A field of the workbench. */
export interface FormField {
  /** `reading` is the form for the user's files, and `settings` that of the compiler. */
  readonly name: 'reading' | 'settings';
  readonly label: string;
  /** It is a list with these labels, by their values. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Its name in a link, if that is not the option's key. */
  readonly link?: string;
  /** What it holds at first. */
  readonly start?: string;
  /** What it means when it is left empty. */
  readonly blank?: string;
}

export interface Option extends Omit<Parameter, 'type' | 'summary'> {
  /** Only the config can hold an `object`. */
  readonly type: Parameter['type'] | 'object';
  /** It has a flag if it has these two. */
  readonly group?: FlagGroup;
  readonly summary?: string;
  /** It has a key in this part of the config. */
  readonly config?: ConfigSection;
  /** That key, if it is not the option's own. */
  readonly configKey?: string;
  /** What the config may hold, where that is more than `type` says. */
  readonly configTypes?: readonly ('string' | 'list' | 'object')[];
  /** In the config, it starts at the config's folder. */
  readonly isPath?: true;
  /**
   * Each of these gets the value under the option's key. If all of them are backends, the command
   * warns when the flag is given and the query runs on another.
   */
  readonly usedBy?: readonly Consumer[];
  readonly form?: FormField;
}
