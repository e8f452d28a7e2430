import { InputError, type Diagnostic } from '@harvestql/core';
import type { FoundRecord, GroupCounts, GroupRequest, Prepared } from '@harvestql/reports';
import type { RecordOrder, Selected, SortedBatch } from '@harvestql/reports';
import type { FieldPaths, Plan, ReadOptions, RecordBatch } from './backend.js';
import { checkCount, checkRecords } from './check-replies.js';
import { planFor } from './plan.js';
import { recheckCandidates } from './recheck-candidates.js';
import { warn, type Run } from './run.js';

interface SelectionOptions extends Pick<Plan, 'input'> {
  /** Further queries, which each member's `also` then decides. */
  readonly also?: readonly Prepared[];
}

/** The records that a query selects, whether or not the backend can tell them by itself. */
export class Selection implements Selected {
  readonly plan: Plan;
  private readonly warnings: readonly Diagnostic[];
  private readonly hasFurtherQueries: boolean;

  /** Reads nothing yet. Throws an `InputError` if the query cannot be run. */
  constructor(
    private readonly run: Run,
    query: Prepared,
    { also = [], input }: SelectionOptions = {},
  ) {
    const planned = planFor(run.backend.abilities ?? {}, query, { maxWork: run.maxWork, also });
    this.warnings = [...query.diagnostics, ...planned.diagnostics];
    if (!planned.ok) throw new InputError(this.warnings);
    this.plan = { output: planned.search, query, recheck: planned.recheck, input };
    this.hasFurtherQueries = also.length > 0;
  }

  warn(): Promise<void> {
    return warn(this.run, this.plan, this.warnings);
  }

  async count(): Promise<number> {
    const { run, plan } = this;
    const { recheck } = plan;
    let count = 0;
    if (recheck) {
      const batches = recheckCandidates(run, { ...plan, recheck }, { fields: [], ifSure: 'count' });
      for await (const { selected } of batches) count = selected;
      return count;
    }
    const counted = await run.backend.count?.(plan);
    if (counted !== undefined) return checkCount(run, counted);
    for await (const { records } of this.read({ fields: [] })) count += records.length;
    return count;
  }

  async countGroups(request: GroupRequest): Promise<GroupCounts | undefined> {
    const { run, plan } = this;
    const counts = plan.recheck ? undefined : await run.backend.countGroups?.(plan, request);
    if (!counts) return undefined;
    checkCount(run, counts.total);
    for (const { count } of counts.groups) checkCount(run, count);
    return counts;
  }

  async *records(fields: FieldPaths, size?: number): AsyncGenerator<readonly FoundRecord[], void> {
    const { run, plan } = this;
    const { recheck } = plan;
    if (!recheck) {
      for await (const { records } of this.read({ fields, size })) yield records as FoundRecord[];
      return;
    }
    // The further queries must be decided for every member, so none may skip the recheck.
    const wanted = { fields, size, ifSure: this.hasFurtherQueries ? undefined : fields };
    for await (const { members } of recheckCandidates(run, { ...plan, recheck }, wanted)) {
      if (members.length > 0) yield members;
    }
  }

  async *sortedRecords(fields: FieldPaths, order: RecordOrder): AsyncGenerator<SortedBatch, void> {
    if (this.plan.recheck) {
      // Sure members and rechecked ones come in turns, so no order would hold.
      for await (const records of this.records(fields)) yield { records, isSorted: false };
      return;
    }
    for await (const { records, isSorted = false } of this.read({ fields, order })) {
      yield { records: records as FoundRecord[], isSorted };
    }
  }

  private async *read(options: ReadOptions): AsyncGenerator<RecordBatch, void> {
    const { run, plan } = this;
    let received = 0;
    run.signal?.throwIfAborted();
    run.onRead?.(false);
    for await (const batch of run.backend.records(plan, options)) {
      run.signal?.throwIfAborted();
      checkRecords(run, batch.records, options.fields);
      received += batch.records.length;
      if (batch.total !== undefined) run.onProgress?.(received, batch.total);
      if (batch.records.length > 0) yield batch;
    }
  }
}
