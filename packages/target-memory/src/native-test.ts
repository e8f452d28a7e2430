import { InputError, type NativeCondition } from '@harvestql/core';
import { valuesAt } from './record-paths.js';

/** Runs an operator's own test on the values of a field in a row. */
export function nativeTest(
  { field, clauses: { memory: test }, pointer }: NativeCondition,
  path: string,
): (row: unknown) => boolean {
  if (typeof test !== 'function') throw new Error('a native clause for it must be a function.');
  // `[lon, lat]` is one point, not two values.
  const isPoint = (list: readonly unknown[]): boolean =>
    field.type === 'geo' && typeof list[0] === 'number';
  return (row) => {
    const values = valuesAt(row, path, isPoint).map((value) => value ?? field.nullValue);
    try {
      return test(values.filter((value) => value !== undefined));
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      // An operator is not told where its param stands.
      throw new InputError(thrown.diagnostics.map((diagnostic) => ({ ...diagnostic, pointer })));
    }
  };
}
