import { createCompiler, SetupError, type CompilerOptions, type Target } from '@harvestql/core';
import { didYouMean } from '@harvestql/core/support';
import type { Backend, BackendRun } from './backend.js';

/** Lets the options be checked before the backend has told its target. It never writes a query. */
const UNKNOWN_TARGET: Target = { name: 'unknown', emit: () => undefined };

/**
 * Makes a compiler, so that a bad set-up throws now and not at the first query. The compiler knows its
 * own options, but not those of the `caller`, which the message about an unknown one should name.
 */
export function checkCompilerOptions(
  caller: string,
  ownOptions: readonly string[],
  {
    target = UNKNOWN_TARGET,
    ...options
  }: Omit<CompilerOptions<unknown>, 'target'> & { target?: Target },
): void {
  try {
    // The marks of child documents need an engine's rules, which only the backend has.
    const schema = options.schema?.childMarks
      ? { ...options.schema, childMarks: [] }
      : options.schema;
    createCompiler({ ...options, schema, target });
  } catch (thrown) {
    const message = thrown instanceof SetupError ? thrown.message : '';
    const [, name, hint] =
      /^createCompiler has no option "(.*?)"\. (Did you mean.*)?/.exec(message) ?? [];
    if (name === undefined) throw thrown;
    const advice = hint ?? didYouMean(name, ownOptions) ?? '';
    throw new SetupError(`${caller} has no option "${name}". ${advice}`.trim());
  }
}

export function checkMaxWork(maxWork: number | undefined): void {
  if (maxWork !== undefined && !(maxWork >= 1)) {
    throw new SetupError('"maxWork" must be a number above 0.');
  }
}

export function checkBackend(backend: Backend | undefined): void {
  if (typeof backend?.name !== 'string' || typeof backend.open !== 'function') {
    throw new SetupError('"backend" must be an object with a name and a method open().');
  }
}

export function checkRun({ name }: Backend, run: BackendRun | undefined): void {
  const present = {
    'a schema': typeof run?.schema?.fields?.get === 'function',
    'a target': typeof run?.target?.emit === 'function',
    'a method records()': typeof run?.records === 'function',
  };
  const [lacking] = Object.entries(present).find(([, isPresent]) => !isPresent) ?? [];
  if (lacking) throw new SetupError(`The open() of the backend "${name}" must give ${lacking}.`);
}
