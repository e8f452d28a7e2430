import type { Condition, Report, Target } from '@harvestql/core';
import { ALWAYS, childrenOf } from './logic.js';

/** The codes by which a target says that it cannot write something. Any other refusal stands. */
export const LACKS = ['needs-recheck', 'unsupported-by-target'];
export const TOO_LARGE = 'engine-limit';

/** Finds out what a target can write by letting it try. No hook sees these trials. */
export class Abilities {
  private readonly known = new Map<Condition, boolean>();

  constructor(private readonly target: Target) {}

  /** Whether it writes each node. The whole may still be past an engine's limit. */
  writes(node: Condition): boolean {
    let can = this.known.get(node);
    can ??= this.writesAlone(node) && childrenOf(node).every((child) => this.writes(child));
    this.known.set(node, can);
    return can;
  }

  /** Whether it writes the whole, within the engine's limits. */
  fits(node: Condition): boolean {
    return this.writes(node) && this.accepts(node);
  }

  private writesAlone(node: Condition): boolean {
    const { writes = [] } = this.target;
    // Such a node means nothing outside its place, so it cannot be a part of a search.
    if (!writes.includes(node.kind) || ['rows', 'named', 'compare'].includes(node.kind)) {
      return false;
    }
    if (!('terms' in node || 'term' in node)) return this.accepts(node);
    if (!writes.includes('constant')) return true;
    if ('term' in node) return this.accepts({ ...node, term: ALWAYS });
    const terms = [ALWAYS, ALWAYS, ALWAYS];
    const minimum = node.kind === 'or' ? Math.min(node.minimum, 2) : 0;
    const sample: Condition = minimum ? { kind: 'or', terms, minimum } : { kind: 'and', terms };
    return !this.refusalsOf(sample).some(({ code }) => LACKS.includes(code));
  }

  private accepts(node: Condition): boolean {
    return !this.refusalsOf(node).some(({ code }) => code === TOO_LARGE || LACKS.includes(code));
  }

  private refusalsOf(node: Condition): Report[] {
    const reports: Report[] = [];
    try {
      this.target.emit(node, { report: (report) => void reports.push(report) });
    } catch {
      // The compiler reports the crash when the search is written.
    }
    return reports.filter(({ severity }) => severity !== 'warning');
  }
}
