import { createCompiler, InputError, SetupError } from '@harvestql/core';
import type { RunOptions } from '@harvestql/evaluator';
import { memory } from '@harvestql/target-memory';
import type { Selector } from '../commands/select.js';
import { reasonOf } from '../exit.js';
import type { Settings } from '../setup/settings.js';
import { readRecords } from './read-records.js';

/** Does for a file what an evaluator does for a cluster. */
export function recordsEvaluator(file: string, { options }: Settings): Selector {
  const compiler = createCompiler({ ...options, target: memory() });

  async function* ids(query: unknown, run: RunOptions = {}): AsyncGenerator<string, void> {
    const result = compiler.compile(query);
    if (!result.ok) throw new InputError(result.diagnostics);
    run.onWarnings?.(result.diagnostics);
    for await (const { id, source, place } of readRecords(file)) {
      run.signal?.throwIfAborted();
      let isSelected: boolean;
      try {
        isSelected = result.output(source, id);
      } catch (thrown) {
        throw new SetupError(`${file}, ${place}: ${reasonOf(thrown)}`);
      }
      if (isSelected) yield id;
    }
  }

  return {
    ids,
    async count(query, run) {
      let count = 0;
      for (const selected = ids(query, run); !(await selected.next()).done;) count++;
      return count;
    },
    close: async () => undefined,
  };
}
