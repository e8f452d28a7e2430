import type { Reporter } from '../diagnostics/reporter.js';
import type { Stage } from './plugin.js';
import type { Target } from './target.js';
import type { Clock, Services } from './services.js';
import type { CompiledOperator } from '../../stages/validate/compile-operators.js';
import type { Shapes } from '../../stages/validate/shapes.js';
import type { TimeZone } from '../values/time-zone.js';
import type { LoadedOperator, TraceStep } from './compiler.js';
import type { StageHooks } from '../../compiler/hooks.js';

/** What is fixed when a compiler is made. */
export interface Setup<Output = unknown> extends Omit<Services, 'operatorRegistry'> {
  readonly target: Target<Output>;
  readonly timeZone: TimeZone;
  readonly optimize: boolean;
  readonly hooks: StageHooks;
  readonly shapes: Shapes;
  readonly operators: ReadonlyMap<string, CompiledOperator>;
  readonly listedOperators: readonly LoadedOperator[];
}

/** What belongs to one query. */
export interface Run<Output = unknown> {
  readonly setup: Setup<Output>;
  readonly reporter: Reporter;
  readonly clock: Clock;
  readonly timeZone: TimeZone;
  readonly steps: TraceStep[] | undefined;
  stage: Stage;
}

/** Every `now` in one query is the same instant. */
export function stoppedClock(clock: Clock): Clock {
  let instant: number | undefined;
  return { now: () => new Date((instant ??= Number(clock.now()))) };
}
