import { nodesOf } from '@harvestql/core';
import type { CompareCondition, Condition, PreparedQuery, Report } from '@harvestql/core';
import { ALWAYS, childrenOf, freeNames, inRow } from '@harvestql/core/support';

type Parent = Extract<Condition, { kind: 'and' | 'or' | 'not' | 'nested' | 'count' }>;

export const ENGINE_LIMIT = 'engine-limit';

/** Whether a target says by this code that it cannot write something. Any other refusal stands. */
export function meansUnsupported(code: string): boolean {
  return code === 'needs-recheck' || code === 'unsupported-by-target';
}

/**
 * What a target can write. It declares the kinds of node, but may still refuse one node, such as a
 * range on a field that has no order. So each node is also emitted on trial, which no hook sees.
 */
export class Capabilities {
  private readonly cache = new Map<Condition, boolean>();

  constructor(private readonly prepared: Pick<PreparedQuery, 'target' | 'schema'>) {}

  /** Whether the node can be a part of a search. The whole may still be past an engine's limit. */
  canWrite(node: Condition): boolean {
    let isWritable = this.cache.get(node);
    if (isWritable === undefined) {
      isWritable = this.declares(node) && this.passesTrial(node);
      this.cache.set(node, isWritable);
    }
    return isWritable;
  }

  /** Whether it can be a whole search, within the engine's limits. */
  fits(search: Condition): boolean {
    return this.canWrite(search) && this.accepts(search);
  }

  private declares({ kind }: Pick<Condition, 'kind'>): boolean {
    return this.prepared.target.writes?.includes(kind) ?? false;
  }

  private passesTrial(node: Condition): boolean {
    switch (node.kind) {
      case 'rows':
      case 'named':
        return this.acceptsRelation(node);
      case 'compare':
        return this.acceptsRelation(this.inOwnRow(node));
      case 'and':
      case 'or':
      case 'not':
      case 'nested':
      case 'count':
        return this.acceptsAlone(node) && childrenOf(node).every((part) => this.canWrite(part));
      case 'constant':
      case 'ids':
      case 'exists':
      case 'terms':
      case 'range':
      case 'text':
      case 'pattern':
      case 'native':
        return this.accepts(node);
    }
  }

  /**
   * A test of a named row means nothing without the row set that gives the name. So it is never
   * written alone, and the row set is tried as a whole.
   */
  private acceptsRelation(node: Condition): boolean {
    if (freeNames(node).size > 0) return false;
    return nodesOf(node).every((part) => this.declares(part)) && this.accepts(node);
  }

  /** Tries the node with constants for its children, so that a fault of theirs is not its own. */
  private acceptsAlone(node: Parent): boolean {
    if (!this.declares(ALWAYS)) return true;
    if (node.kind !== 'and' && node.kind !== 'or') return this.accepts({ ...node, term: ALWAYS });
    const terms = [ALWAYS, ALWAYS, ALWAYS];
    const sample: Condition =
      node.kind === 'and'
        ? { kind: 'and', terms }
        : { kind: 'or', terms, minimum: Math.min(node.minimum, 2) };
    return !this.errorCodesOf(sample).some(meansUnsupported);
  }

  private inOwnRow(node: CompareCondition): Condition {
    const rowPath = node.field.rows.at(-1);
    return rowPath !== undefined && this.declares({ kind: 'nested' }) ? inRow(rowPath, node) : node;
  }

  private accepts(node: Condition): boolean {
    return !this.errorCodesOf(node).some((code) => code === ENGINE_LIMIT || meansUnsupported(code));
  }

  private errorCodesOf(node: Condition): string[] {
    const { target, schema } = this.prepared;
    const reports: Report[] = [];
    try {
      target.emit(node, { schema, report: (report) => void reports.push(report) });
    } catch {
      // The compiler reports the crash when the search is written.
    }
    return reports.filter(({ severity }) => severity !== 'warning').map(({ code }) => code);
  }
}
