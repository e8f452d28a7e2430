import { messageOf } from '../support/data.js';
import type { Report } from './diagnostic.js';

/** Carries a crash in foreign code to the place that reports it. */
export class PluginFailure extends Error {
  constructor(
    readonly culprit: string,
    cause: unknown,
  ) {
    super(messageOf(cause), { cause });
  }

  /** The innermost culprit keeps the blame. */
  static from(culprit: string, thrown: unknown): PluginFailure {
    return thrown instanceof PluginFailure ? thrown : new PluginFailure(culprit, thrown);
  }

  toReport(stage: string, pointer = ''): Report {
    return {
      code: 'plugin-failed',
      message: `${this.culprit} failed in the ${stage} stage: ${this.message}`,
      pointer,
      cause: this.cause,
    };
  }
}

export function pluginLabel(name: string): string {
  return `Plugin "${name}"`;
}

/** Runs foreign code, which must answer at once. */
export function blame<Result>(culprit: string, run: () => Result): Result {
  try {
    return refusePromise(run());
  } catch (thrown) {
    throw PluginFailure.from(culprit, thrown);
  }
}

export function refusePromise<Result>(result: Result): Result {
  const promise = result as PromiseLike<unknown> | undefined;
  if (typeof promise?.then !== 'function') return result;
  // Its later rejection would otherwise end the process.
  promise.then(undefined, () => undefined);
  throw new Error('it returned a promise, but compiling is synchronous.');
}
