import { EngineError, type Backend, type BackendRun } from '@harvestql/backend';
import { quote } from '@harvestql/core/support';

/** By name, since a plugin may bring its own copy of these classes. */
const EXPECTED_ERRORS = ['EngineError', 'InputError', 'SetupError'];

/**
 * The same backend, but what else it throws, such as the error of a driver, becomes an `EngineError`.
 * The reason stays in the `cause`: the service sends the message to its clients.
 */
export function withEngineErrors(backend: Backend): Backend {
  function failure(thrown: unknown, signal: AbortSignal | undefined): unknown {
    const isExpected = thrown instanceof Error && EXPECTED_ERRORS.includes(thrown.name);
    if (isExpected || signal?.aborted) return thrown;
    const error = new EngineError('refused', `The backend ${quote(backend.name)} failed.`);
    return Object.assign(error, { cause: thrown });
  }

  async function attempt<Value>(work: () => Value, signal?: AbortSignal): Promise<Awaited<Value>> {
    try {
      return await work();
    } catch (thrown) {
      throw failure(thrown, signal);
    }
  }

  function wrap(run: BackendRun, signal: AbortSignal | undefined): BackendRun {
    const records: BackendRun['records'] = async function* (plan, options) {
      try {
        yield* run.records(plan, options);
      } catch (thrown) {
        throw failure(thrown, signal);
      }
    };
    // A proxy serves the members of a class too, and its empty target those of a frozen object.
    return new Proxy({} as BackendRun, {
      get(_empty, key) {
        const member: unknown = run?.[key as keyof BackendRun];
        if (typeof member !== 'function') return member;
        if (key === 'records') return records;
        return (...args: unknown[]) => attempt(() => member.apply(run, args), signal);
      },
    });
  }

  return {
    name: backend.name,
    async open(options) {
      return wrap(await attempt(() => backend.open(options), options.signal), options.signal);
    },
    close: (options) => attempt(() => backend.close?.(options)),
  };
}
