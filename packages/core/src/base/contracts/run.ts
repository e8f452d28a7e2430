import type { Reporter } from '../diagnostics/reporter.js';
import type { FieldSchema } from '../query/field.js';
import type { Clock } from '../values/clock.js';
import type { TimeZone } from '../values/time-zone.js';
import type { Addition } from './additions.js';
import type { LoadedOperator } from './compiler.js';
import type { Stage } from './plugin.js';
import type { GetService } from './service-key.js';
import type { RegisteredOperator, Services } from './services.js';
import type { Shape, ShapeName } from './shape.js';
import type { StorageRules } from './storage-rules.js';
import type { Target } from './target.js';

export interface CompiledOperator extends RegisteredOperator {
  readonly value: Shape | undefined;
  readonly options: Shape | undefined;
  readonly service: GetService;
}

/** What is fixed when a compiler is made. */
export interface Setup<Output = unknown> extends Omit<
  Services,
  'operatorRegistry' | 'storedLists'
> {
  readonly target: Target<Output>;
  readonly timeZone: TimeZone;
  readonly schema: FieldSchema | undefined;
  /** The rows that the set-up declares, each with the nested path, or `""`, that pools them. */
  readonly declaredRows: ReadonlyMap<string, string>;
  /** The target writes every node of a query that has no counts or relations. */
  readonly writesPlainQueries: boolean;
  readonly storage: StorageRules;
  readonly shapes: Readonly<Record<ShapeName, Shape>>;
  readonly operators: ReadonlyMap<string, CompiledOperator>;
  readonly listedOperators: readonly LoadedOperator[];
}

/** What belongs to one query. */
export interface Run<Output = unknown> {
  setup: Setup<Output>;
  readonly reporter: Reporter;
  readonly clock: Clock;
  readonly timeZone: TimeZone;
  /** Those that the query uses, each with the pointer of its first use. */
  readonly additions: Map<Addition, string>;
  /** Set when the query is only respelt: then a name may be one that no definition has. */
  readonly keepsNames: boolean;
  /** Set when the rows that a name stands for are wanted, and not only whether there are any. */
  readonly keepsRowSets?: boolean;
  stage: Stage;
  /** Runs the parse stage on another input, such as a saved cohort. */
  parseApart(input: unknown): { query: unknown; reporter: Reporter };
}

export function noteAddition({ additions }: Run, addition: Addition, pointer: string): void {
  if (!additions.has(addition)) additions.set(addition, pointer);
}
