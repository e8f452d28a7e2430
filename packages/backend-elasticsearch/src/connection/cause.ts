/** An error as an engine writes it, in a refusal or for one shard. */
export interface Cause {
  readonly type?: string;
  readonly reason?: string;
  readonly index?: string;
  readonly caused_by?: Cause;
  readonly root_cause?: readonly Cause[];
  readonly failed_shards?: readonly ShardFailure[];
}

export interface ShardFailure {
  readonly index?: string;
  readonly reason?: Cause;
}

const LONGEST_REASON = 500;
/** The request itself is at fault, as when it passes a limit, so that asking again cannot help. */
const OF_THE_REQUEST =
  /illegal_argument|query_shard|pars(?:e|ing)_exception|number_format|unsupported_operation|too_complex|too_many_(?:nested_)?(?:clauses|buckets)/;

export function isOfTheRequest(cause: Cause | undefined): boolean {
  return chainOf(cause).some(({ type = '' }) => OF_THE_REQUEST.test(type));
}

/** The outer reason is often only "failed to create query", followed by the whole query. */
export function describeCause(cause: Cause | undefined): string {
  const { type, reason } = chainOf(cause).findLast((each) => each.reason) ?? cause ?? {};
  return [type, reason?.slice(0, LONGEST_REASON)].filter(Boolean).join(': ');
}

function chainOf(cause: Cause | undefined): Cause[] {
  return cause ? [cause, ...chainOf(cause.caused_by)] : [];
}
