import { InputError, type Diagnostic, type PreparedQuery } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import type { RecheckPlan } from '@harvestql/recheck';
import type { CurrentIndex, ScrollOptions } from './current-index.js';
import type { RunOptions } from './evaluator.js';
import type { Member } from './judged.js';
import { notRunnable } from './options.js';
import { planFor } from './plan-query.js';
import { rechecked } from './rechecked.js';
import { isSearchBody } from './targets.js';

export type Prepared = PreparedQuery<object> & { readonly diagnostics: readonly Diagnostic[] };

export interface SelectionOptions {
  readonly maxWork?: number;
  /** Further queries, which each member's `also` then decides. */
  readonly also?: readonly Prepared[];
}

export type MembersOptions = Pick<RunOptions, 'signal' | 'onProgress'> &
  Pick<ScrollOptions, 'source' | 'size'>;

/** Throws an `InputError` if the query is refused. */
export function prepare(index: CurrentIndex, query: unknown): Prepared {
  const prepared = index.state.compiler.prepare(query);
  if (!prepared.ok) throw new InputError(prepared.diagnostics);
  return prepared;
}

/** The records of an index that a query selects, whether or not the engine can tell by itself. */
export class Selection {
  /** Matches every member, and no other record if `isExact`. */
  readonly body: Data;
  readonly isExact: boolean;
  readonly warnings: readonly Diagnostic[];
  private readonly plan: RecheckPlan<object>;

  /** Sends nothing. Throws an `InputError` if the query cannot be run. */
  constructor(
    private readonly index: CurrentIndex,
    readonly prepared: Prepared,
    private readonly options: SelectionOptions = {},
  ) {
    const plan = planFor(index.engine, prepared, options);
    this.warnings = [...prepared.diagnostics, ...plan.diagnostics];
    if (!plan.ok) throw new InputError(this.warnings);
    if (!isSearchBody(plan.search)) throw notRunnable(prepared.target.name);
    this.plan = plan;
    this.body = plan.search as Data;
    this.isExact = !plan.recheck?.conditions.length;
  }

  async count(run: Omit<MembersOptions, 'source'> = {}): Promise<number> {
    const { index, body, plan } = this;
    // A search, since the reply of `_count` does not say whether it timed out.
    if (!plan.recheck || this.isExact) return (await index.search({ ...body, size: 0 }, run)).total;
    let count = 0;
    for await (const batch of rechecked(index, body, plan.recheck, { ...run, need: 'count' })) {
      count = batch.selected;
    }
    return count;
  }

  /** In batches, in any order. A source may hold more than the fields that were asked for. */
  async *members(options: MembersOptions = {}): AsyncGenerator<readonly Member[], void> {
    const { index, body, plan } = this;
    if (plan.recheck) {
      const need = this.options.also?.length ? 'verdicts' : 'hits';
      for await (const { members } of rechecked(index, body, plan.recheck, { ...options, need })) {
        if (members.length > 0) yield members;
      }
      return;
    }
    let received = 0;
    for await (const { hits, total } of index.scroll(body, options)) {
      received += hits.length;
      options.onProgress?.(received, total);
      yield hits;
    }
  }
}
