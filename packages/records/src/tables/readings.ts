import { Tally } from '../infer/tally.js';

/** Cells that can be read in two ways: what each way makes of them, and the first line of each kind. */
export class Readings<Way extends string> {
  count = 0;
  /** The cells that neither way respells, which are most, are tallied once. */
  private readonly unchanged = new Tally();
  private readonly written = new Tally();
  private readonly under: Record<Way, Tally>;
  /** Whether either way respells some cell. */
  isRespelled = false;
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
    if ((first ?? cell) === cell && (second ?? cell) === cell) this.unchanged.addText(cell);
    else {
      this.isRespelled = true;
      this.written.addText(cell);
      this.under[one].addText(first ?? cell);
      this.under[other].addText(second ?? cell);
    }
    if (first === undefined || second === undefined) {
      const proof = this.proofs[first === undefined ? other : one];
      proof.count++;
      proof.line ??= line;
    } else if (first !== second) this.doubtLine ??= line;
  }

  /** Of the cells as one way reads them, or as they are written. */
  tally(way?: Way): Tally {
    return new Tally().merge(this.unchanged).merge(way ? this.under[way] : this.written);
  }

  /** The ways that some cell proves, the best proved first. */
  proved(): Way[] {
    const { proofs, ways } = this;
    return ways
      .filter((way) => proofs[way].count)
      .sort((a, b) => proofs[b].count - proofs[a].count);
  }
}
