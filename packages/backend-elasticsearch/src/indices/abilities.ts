import type { Abilities } from '@harvestql/backend';
import type { ConditionKind } from '@harvestql/core';
import { isBefore, type Engine } from '../connection/engine.js';

/** A search gives answers through named clauses. Without a version, what the target writes tells. */
export function abilitiesOf(
  engine: Engine | undefined,
  writes: readonly ConditionKind[],
): Abilities {
  // Version 2 runs a named clause anew for each hit. An engine that cannot count may have none.
  const isCostly = engine ? isBefore(engine, 5) : !writes.includes('count');
  return { recheck: true, answers: isCostly ? 'costly' : 'cheap' };
}
