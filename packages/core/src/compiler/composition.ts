import type { SyncWaterfallHook } from 'tapable';
import type { TraceStep } from '../base/contracts/compiler.js';
import type { Plugin, Stage } from '../base/contracts/plugin.js';
import type { Run, Setup } from '../base/contracts/run.js';

export type StageHooks = Readonly<Record<Stage, SyncWaterfallHook<[unknown, PipelineRun]>>>;

/** A set-up, and what stands around its stages. */
export interface Composition<Output = unknown> {
  readonly setup: Setup<Output>;
  readonly plugins: readonly Plugin[];
  readonly hooks: StageHooks;
  readonly optimize: boolean;
}

export interface PipelineRun<Output = unknown> extends Run<Output> {
  readonly composition: Composition<Output>;
  /** Set if the run is traced. */
  readonly steps: TraceStep[] | undefined;
  /** Set if anybody wants to know in which stages a hook changed the result. */
  readonly amended: Set<Stage> | undefined;
}
