import type { Compiler } from '@harvestql/core';
import type { Evaluator } from '@harvestql/evaluator';
import type { Reports } from '@harvestql/reports';
import type { ReportSwitch } from '@harvestql/reports/support';

/**
 * The routes that show values of the records, such as `breakdown`, `values`, `export` and
 * `members`. The last takes in the timeline of one.
 */
export type ValueRoute = ReportSwitch;

export interface ServerOptions {
  /** Serves `/elastic`, and the other routes too if there is no evaluator. */
  readonly compiler: Compiler;
  /** Of any backend. It adds the routes that reach records, and stays open on `close`. */
  readonly evaluator?: Pick<Evaluator, 'count' | 'ids' | 'inspect' | 'close'> & Partial<Reports>;
  /** Switches these on. None by default. */
  readonly routes?: readonly ValueRoute[];
  /**
   * Hides the counts from 1 to one below this, and what would give one away within a reply. It turns
   * off ids, export and members. It does not stop a user from comparing several queries.
   */
  readonly minCount?: number;
  /** How many long runs may go at once. 8 by default. Further ones get 429. */
  readonly maxRuns?: number;
  /** The origins whose pages may read the replies, such as `https://study.example.org`. */
  readonly corsOrigins?: readonly string[];
  /** 127.0.0.1 by default. */
  readonly host?: string;
  /** 8080 by default. 0 takes a free one. */
  readonly port?: number;
  /** PEM text. */
  readonly tls?: { readonly cert: string; readonly key: string };
  /** The bearer token that the routes which reach records ask for. */
  readonly token?: string;
  /** How long a client may take to send a request. 30,000 by default. */
  readonly requestTimeoutMs?: number;
  /** Takes one JSON object a line. Nothing is logged if this is left out. */
  readonly log?: { write(lines: string): unknown };
  /** The built playground to offer at `/playground`, and the settings that it starts with. */
  readonly playground?: {
    readonly folder: string;
    /** What the page calls the records: an index, or files. */
    readonly name?: string;
    readonly timeZone?: string;
    readonly calendarDays?: readonly string[];
    readonly nested?: readonly string[];
    readonly defaultFields?: readonly string[];
    /** The targets of plugins, whose code the page lacks. It asks the service to compile. */
    readonly targets?: {
      readonly names: readonly string[];
      compilerFor(settings: PlaygroundSettings): Compiler;
    };
  };
}

/** What a visitor has set in the playground. */
export interface PlaygroundSettings {
  readonly target: string;
  readonly index: string;
  /** JSON text, or blank. */
  readonly mapping: string;
  readonly timeZone: string;
  readonly calendarDays?: readonly string[];
  readonly nested?: readonly string[];
  readonly defaultFields: readonly string[];
  /** The built-in plugins that are switched off. */
  readonly off: readonly string[];
}

export interface Server {
  readonly url: string;
  /** Lets running requests finish, for 10 seconds at most. */
  close(): Promise<void>;
}
