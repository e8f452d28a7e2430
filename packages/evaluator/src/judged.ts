import { setImmediate } from 'node:timers/promises';
import type { Candidate, Recheck } from '@harvestql/recheck';
import { EngineError } from './engine-error.js';
import { answersOf } from './named-clauses.js';
import type { Hit } from './page.js';

export interface Member extends Hit {
  /** Whether each of the further queries selects it, if there are any. */
  readonly also?: readonly boolean[];
}

/** How long other work in this process may have to wait, beside one turn of a check. */
const TURN_MS = 10;

/** The hits that pass the recheck. */
export async function judged(
  hits: readonly Hit[],
  recheck: Recheck<object>,
  signal: AbortSignal | undefined,
): Promise<Member[]> {
  const members: Member[] = [];
  let turnEnd = 0;
  for (const hit of hits) {
    const check = recheck.check(toCandidate(hit, recheck));
    let turn: IteratorResult<void, boolean[] | undefined>;
    do {
      if (performance.now() >= turnEnd) {
        await setImmediate();
        signal?.throwIfAborted();
        turnEnd = performance.now() + TURN_MS;
      }
      turn = check.next();
    } while (!turn.done);
    const also = turn.value;
    if (also) members.push(also.length > 0 ? { ...hit, also } : hit);
  }
  return members;
}

function toCandidate(hit: Hit, { fields, questions }: Recheck<object>): Candidate {
  const { _id: id, _source: source } = hit;
  if (!source && (fields === true || fields.length > 0)) {
    const message = `The record ${JSON.stringify(id)} came without its _source, which a recheck needs.`;
    throw new EngineError('refused', message);
  }
  return { id, source, answers: answersOf(hit, questions) };
}
