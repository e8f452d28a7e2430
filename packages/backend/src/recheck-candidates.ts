import type { Candidate, Recheck } from '@harvestql/recheck';
import type { FoundRecord } from '@harvestql/reports';
import type { BackendRecord, FieldPaths, Plan, ReadOptions } from './backend.js';
import { brokenContract, checkRecords } from './check-replies.js';
import { letOthersRun } from './let-others-run.js';
import type { Run } from './run.js';

export interface CheckedBatch {
  readonly members: readonly FoundRecord[];
  /** The members of all batches so far, with those that the backend only counted. */
  readonly selected: number;
}

/** How long other work in this process may have to wait, beside one step of a check. */
const TURN_MS = 10;

/** Fetches the candidates batch by batch, and yields those that pass the recheck. */
export async function* recheckCandidates(
  run: Run,
  plan: Plan & { readonly recheck: Recheck<object> },
  wanted: Pick<ReadOptions, 'fields' | 'size' | 'ifSure'>,
): AsyncGenerator<CheckedBatch, void> {
  const { recheck } = plan;
  const fields = unionOf(wanted.fields, recheck.fields);
  run.onRead?.(true);
  const answersFor = await answerReader(run, plan, recheck.questions);
  let [checked, selected] = [0, 0];
  for await (const batch of run.backend.records(plan, { ...wanted, fields })) {
    const { records, total, areSure, sureCount = 0 } = batch;
    if ((areSure && !wanted.ifSure) || (sureCount > 0 && wanted.ifSure !== 'count')) {
      throw brokenContract(run, 'left out the recheck of candidates, which "ifSure" did not allow');
    }
    checkRecords(run, records, areSure ? wanted.fields : fields);
    const candidates = records.map((record): Candidate => {
      const { id, source } = record;
      return areSure ? { id, source } : { id, source, answers: answersFor(record) };
    });
    const members = areSure ? candidates : await passing(candidates, recheck, run.signal);
    selected += members.length + sureCount;
    if (!areSure) checked += records.length;
    if (!areSure && total !== undefined) run.onProgress?.(checked, total, selected);
    run.signal?.throwIfAborted();
    yield { members, selected };
  }
}

/** For a backend that gives no answers itself, this first collects the ids that each question selects. */
async function answerReader(
  run: Run,
  { query }: Plan,
  questions: readonly object[],
): Promise<(record: BackendRecord) => readonly boolean[]> {
  if (run.backend.abilities?.answers && questions.length > 0) {
    return ({ answers }) => {
      if (answers?.length === questions.length) return answers;
      throw brokenContract(run, 'gave a record without an answer for each question');
    };
  }
  const selectedIds: Set<string>[] = [];
  for (const output of questions) {
    const ids = new Set<string>();
    for await (const { records } of run.backend.records({ output, query }, { fields: [] })) {
      run.signal?.throwIfAborted();
      checkRecords(run, records, []);
      for (const { id } of records) ids.add(id);
    }
    selectedIds.push(ids);
  }
  return ({ id }) => selectedIds.map((ids) => ids.has(id));
}

/** Pauses now and then, also within one large record, so that a service keeps answering. */
async function passing(
  candidates: readonly Candidate[],
  recheck: Recheck<object>,
  signal: AbortSignal | undefined,
): Promise<FoundRecord[]> {
  const members: FoundRecord[] = [];
  let turnEnd = 0;
  for (const candidate of candidates) {
    const check = recheck.check(candidate);
    let step: IteratorResult<void, boolean[] | undefined>;
    do {
      if (performance.now() >= turnEnd) {
        await letOthersRun();
        signal?.throwIfAborted();
        turnEnd = performance.now() + TURN_MS;
      }
      step = check.next();
    } while (!step.done);
    if (step.value) members.push({ id: candidate.id, source: candidate.source, also: step.value });
  }
  return members;
}

function unionOf(left: FieldPaths, right: FieldPaths): FieldPaths {
  return left === true || right === true || [...new Set([...right, ...left])];
}
