import { SetupError } from '@harvestql/core';
import type { Command } from 'commander';
import { holdInline } from './query-source.js';

/** Adds `[file]` and `-e`. Either way, the action's first argument is what `readQuery` takes. */
export function withQueryArgument(command: Command): Command {
  const once = (text: string, earlier?: string): string => {
    if (earlier === undefined) return text;
    throw new SetupError('Give -e once. Join tests with "and" or "or".');
  };
  return command
    .argument('[file]', 'the query, as JSON or one line of text; - or nothing reads stdin')
    .option('-e, --expression <text>', 'the query itself, in the place of a file', once)
    .hook('preAction', ({ processedArgs }) => {
      const { expression } = command.opts<{ expression?: string }>();
      if (expression === undefined) return;
      if (processedArgs[0] !== undefined) {
        throw new SetupError(
          "Give a file or -e, not both. A query of several words takes quotes: -e 'TEXT'",
        );
      }
      processedArgs[0] = holdInline(expression);
    });
}
