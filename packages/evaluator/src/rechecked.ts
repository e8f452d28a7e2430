import { setImmediate } from 'node:timers/promises';
import type { Data } from '@harvestql/core/support';
import type { Candidate, Recheck } from '@harvestql/recheck';
import type { CurrentIndex } from './current-index.js';
import { EngineError } from './engine-error.js';
import { answersOf, asking } from './named-clauses.js';
import type { Hit } from './page.js';
import type { MembersOptions } from './selection.js';

export interface Member extends Hit {
  /** Whether each of the further queries selects it, if there are any. */
  readonly also?: readonly boolean[];
}

/** How long other work in this process may have to wait, beside the check of one record. */
const TURN_MS = 10;
const PAGE_SIZE = 500;

/** Fetches the candidates page by page, and yields those that pass. */
export async function* rechecked(
  index: CurrentIndex,
  body: Data,
  recheck: Recheck<object>,
  { source: wanted = false, signal, onProgress }: MembersOptions,
): AsyncGenerator<Member[], void> {
  const { fields, questions } = recheck;
  const source = fields === true || wanted === true || withoutInner([...fields, ...(wanted || [])]);
  const pages = index.scroll(asking(body, questions), { source, signal, size: PAGE_SIZE });
  let [checked, selected] = [0, 0];
  for await (const { hits, total } of pages) {
    const members: Member[] = [];
    let turnEnd = performance.now() + TURN_MS;
    for (const hit of hits) {
      const candidate = toCandidate(hit, recheck);
      if (recheck.selects(candidate)) {
        const also = recheck.decideAlso(candidate);
        members.push(also.length > 0 ? { ...hit, also } : hit);
      }
      if (performance.now() < turnEnd) continue;
      await setImmediate();
      signal?.throwIfAborted();
      turnEnd = performance.now() + TURN_MS;
    }
    [checked, selected] = [checked + hits.length, selected + members.length];
    onProgress?.(checked, total, selected);
    signal?.throwIfAborted();
    if (members.length > 0) yield members;
  }
}

function toCandidate(hit: Hit, { fields, questions }: Recheck<object>): Candidate {
  const { _id: id, _source: source } = hit;
  if (!source && (fields === true || fields.length > 0)) {
    const message = `The record ${JSON.stringify(id)} came without its _source, which a recheck needs.`;
    throw new EngineError('refused', message);
  }
  return { id, source, answers: answersOf(hit, questions) };
}

/** A path within another adds nothing, and makes version 2 drop the rows that lack it. */
function withoutInner(paths: readonly string[]): string[] {
  return [...new Set(paths)].filter((path) => !paths.some((outer) => path.startsWith(`${outer}.`)));
}
