import { messageOf } from '@harvestql/core/support';
import { CommanderError } from 'commander';
import { printCrashes } from './output/crash.js';
import { printError } from './output/terminal.js';

export const ExitCode = { success: 0, badQuery: 1, badUsage: 2, engineFailure: 3 } as const;

/** Tells errors apart by name, since a config file brings its own copy of the libraries. */
export function failWith(thrown: unknown): void {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitCode.success : ExitCode.badUsage;
    return;
  }
  const isExpected = error.name === 'SetupError' || error.name === 'EngineError';
  // A plugin's backend leaves its reason out of the message.
  const hasReason = error.name === 'EngineError' && error.cause !== undefined;
  const message = hasReason ? `${error.message} ${messageOf(error.cause)}` : error.message;
  printError(isExpected ? message : `harvestql itself failed.\n${error.stack}`);
  if (isExpected) printCrashes([error]);
  process.exitCode = error.name === 'EngineError' ? ExitCode.engineFailure : ExitCode.badUsage;
}
