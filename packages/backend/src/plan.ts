import type { PreparedQuery, Result } from '@harvestql/core';
import { planRecheck, type RecheckOptions, type RecheckPlan } from '@harvestql/recheck';
import type { Abilities } from './backend.js';

/** Shares a query out between a backend with these abilities and the recheck. */
export function planFor(
  { recheck = true, answers }: Abilities,
  prepared: PreparedQuery<object>,
  options: Omit<RecheckOptions<object>, 'askSparingly'> = {},
): Result<RecheckPlan<object>> {
  if (recheck) return planRecheck(prepared, { ...options, askSparingly: answers !== 'cheap' });
  const { condition } = prepared;
  const written = prepared.emit(condition);
  if (!written.ok) return written;
  const { output, diagnostics } = written;
  return { ok: true, search: output, candidates: condition, diagnostics };
}
