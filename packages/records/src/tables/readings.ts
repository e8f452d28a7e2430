import { Tally } from '../infer/tally.js';

/** Cells that can be read in two ways: what each way makes of them, and the first line of each kind. */
export class Readings<Way extends string> {
  count = 0;
  readonly asWritten = new Tally();
  readonly under: Record<Way, Tally>;
  /** Cells that only this way can read. */
  readonly proofs: Record<Way, { count: number; line?: number }>;
  /** A cell that means something else each way. */
  doubtLine: number | undefined;

  constructor(readonly ways: readonly [Way, Way]) {
    const each = <Value>(create: () => Value): Record<Way, Value> =>
      Object.fromEntries(ways.map((way) => [way, create()])) as Record<Way, Value>;
    this.under = each(() => new Tally());
    this.proofs = each(() => ({ count: 0 }));
  }

  add(cell: string, line: number, first: string | undefined, second: string | undefined): void {
    const [one, other] = this.ways;
    this.count++;
    this.asWritten.addText(cell);
    this.under[one].addText(first ?? cell);
    this.under[other].addText(second ?? cell);
    if (first === undefined || second === undefined) {
      const proof = this.proofs[first === undefined ? other : one];
      proof.count++;
      proof.line ??= line;
    } else if (first !== second) this.doubtLine ??= line;
  }

  /** The ways that some cell proves, the best proved first. */
  proved(): Way[] {
    const { proofs, ways } = this;
    return ways
      .filter((way) => proofs[way].count)
      .sort((a, b) => proofs[b].count - proofs[a].count);
  }
}
