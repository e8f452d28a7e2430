import { EngineError, type EngineErrorCode } from '@harvestql/backend';

export function hasCode(thrown: unknown, ...codes: EngineErrorCode[]): thrown is EngineError {
  return thrown instanceof EngineError && codes.includes(thrown.code);
}

/** Whether the cluster answered, and would answer the same again. */
export function isLasting(thrown: unknown): thrown is EngineError {
  return thrown instanceof EngineError && !thrown.retry && thrown.status !== undefined;
}
