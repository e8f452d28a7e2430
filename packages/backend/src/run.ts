import type { Diagnostic } from '@harvestql/core';
import type { BackendRun, Plan } from './backend.js';
import type { BackendState, RunOptions } from './evaluator.js';

/** One count, list of ids or report: the opened backend, and what its caller asked for. */
export interface Run extends RunOptions {
  readonly backend: BackendRun;
  readonly backendName: string;
  readonly state: BackendState;
  readonly maxWork: number | undefined;
}

/** Gives the caller the backend's warnings and those of the query, in one call. */
export async function warn(
  { backend, onWarnings }: Run,
  plan?: Plan,
  ofQuery: readonly Diagnostic[] = [],
): Promise<void> {
  // A backend may have to search for its warnings, so it is asked only if somebody listens.
  if (!onWarnings) return;
  const warnings = [...((await backend.warnings?.(plan)) ?? []), ...ofQuery];
  if (warnings.length > 0) onWarnings(warnings);
}
