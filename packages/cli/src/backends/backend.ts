import type { Diagnostic, Target } from '@harvestql/core';
import type { Evaluator } from '@harvestql/evaluator';
import type { Settings } from '../setup/settings.js';

/**
 * What a command wants of a backend.
 * - `run`: counts, ids or reports.
 * - `serve`: those, and the output of the chosen target, which the backend need not be able to run.
 * - `plan`: its schema and target, or its schema under the chosen target.
 * - `parse`: its schema alone.
 */
export type Purpose = 'run' | 'serve' | 'plan' | 'parse';

export interface BackendUse {
  readonly purpose: Purpose;
  /** The query comes from standard input. */
  readonly isStdinTaken?: boolean;
  /** The command takes one pass over records, so standard input need not be kept. */
  readonly onePass?: boolean;
  /** Gets the warnings that are not about the query. They are on standard error already. */
  readonly onNotice?: (notice: Diagnostic) => void;
}

export interface OpenBackend {
  readonly evaluator: Evaluator;
  /** What the workbench calls the records. */
  readonly title: string;
  /** The user's target, if the command shows its output and the backend runs another. */
  readonly shownTarget?: Target<object>;
  /** A server that is down may come back, so the service starts without asking it. */
  readonly isRemote?: boolean;
}

/** Gives nothing if the options turn out to name no backend. */
export type BackendOpener = (
  settings: Settings,
  use: BackendUse,
) => OpenBackend | undefined | Promise<OpenBackend>;
