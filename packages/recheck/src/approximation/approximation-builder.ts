import { nodesOf, type Condition } from '@harvestql/core';
import { ALWAYS, folding, NEVER, sourcesOf } from '@harvestql/core/support';
import type { Capabilities } from '../capabilities.js';
import { combine, complement, intersection, supersetOnly, union } from './approximation.js';
import type { Approximation } from './approximation.js';
import type { RowContext } from './row-context.js';

export type Branch = Extract<Condition, { kind: 'and' | 'or' | 'not' }>;

export function isBranch(node: Condition): node is Branch {
  return node.kind === 'and' || node.kind === 'or' || node.kind === 'not';
}

/** Joins approximations into a larger one, using only what the target can write. */
export class ApproximationBuilder {
  /** For each list that the index does not nest, the path of the document that pools its rows. */
  private readonly pools: ReadonlyMap<string, string | undefined>;

  constructor(
    readonly capabilities: Capabilities,
    queries: readonly Condition[],
  ) {
    const sources = queries
      .flatMap((query) => nodesOf(query))
      .flatMap((node) => (node.kind === 'rows' ? sourcesOf(node.set) : []));
    this.pools = new Map(sources.map(({ path, pooledIn }) => [path, pooledIn]));
  }

  contextOf(rowPath: string): RowContext {
    const pool = this.pools.get(rowPath);
    return { path: pool ?? rowPath, isPooled: pool !== undefined };
  }

  branch(node: Branch, approximate: (term: Condition) => Approximation): Approximation {
    if (node.kind === 'not') return this.writable(complement(approximate(node.term)));
    const parts = node.terms.map(approximate);
    if (node.kind === 'and') return this.writable(intersection(parts));
    if (node.minimum === 1) return this.writable(union(parts));
    const counted = combine(parts, (terms) => folding.anyOf(terms, node.minimum));
    if (this.capabilities.canWrite(counted.superset)) return this.writable(counted);
    // "At least 2 of them" lies between "one of them" and "all of them".
    return this.writable({ superset: union(parts).superset, subset: intersection(parts).subset });
  }

  /** That at least `minimum` rows of the path, below the context, pass `row`. */
  atLeastRows(
    minimum: number,
    path: string,
    row: Approximation,
    context: RowContext,
  ): Approximation {
    const inner = this.contextOf(path);
    // The rows are pooled in the current document, so there is no document to step into.
    if (inner.path === context.path) return supersetOnly(row.superset);
    const counted = combine([row], (terms) =>
      folding.atLeastRows(minimum, inner.path, folding.allOf(terms)),
    );
    if (inner.isPooled || !this.capabilities.canWrite(counted.superset)) {
      return this.writable(supersetOnly(folding.atLeastRows(1, inner.path, row.superset)));
    }
    // Below a pool, the search also finds the rows that belong to the current row's neighbours.
    return context.isPooled ? supersetOnly(counted.superset) : this.writable(counted);
  }

  /** Gives up on each side that the target cannot write. */
  writable({ superset, subset }: Approximation): Approximation {
    const canWrite = (node: Condition): boolean =>
      node.kind === 'constant' || this.capabilities.canWrite(node);
    return {
      superset: canWrite(superset) ? superset : ALWAYS,
      subset: canWrite(subset) ? subset : NEVER,
    };
  }
}
