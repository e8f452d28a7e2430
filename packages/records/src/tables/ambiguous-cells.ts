import { ValueCounts } from '../infer/value-counts.js';

/** The cells that only one convention can read. */
interface Evidence {
  count: number;
  firstLine?: number;
}

/**
 * The cells of a column whose meaning depends on one of two conventions, such as day first and
 * month first. Which of them holds is known only after the last row, so each cell is counted under
 * both:
 *
 *     13/02/2003     only day first reads it, so it is evidence for that
 *     02/02/2003     both read it alike
 *     01/02/2003     they read it differently, so it is ambiguous
 */
export class AmbiguousCells<Convention extends string> {
  count = 0;
  /** Whether either convention would change the text of some cell. */
  needsConverting = false;
  readonly evidence: Record<Convention, Evidence>;
  firstAmbiguousLine: number | undefined;
  /** The cells that neither convention changes need only one count. */
  private readonly unchanged = new ValueCounts();
  private readonly asWritten = new ValueCounts();
  private readonly converted: Record<Convention, ValueCounts>;

  constructor(private readonly conventions: readonly [Convention, Convention]) {
    const forEach = <Value>(create: () => Value): Record<Convention, Value> =>
      Object.fromEntries(conventions.map((each) => [each, create()])) as Record<Convention, Value>;
    this.converted = forEach(() => new ValueCounts());
    this.evidence = forEach(() => ({ count: 0 }));
  }

  /** Takes what each convention converts the cell to, or nothing if it cannot read it. */
  add(cell: string, line: number, byFirst: string | undefined, bySecond: string | undefined): void {
    const [first, second] = this.conventions;
    this.count++;
    if ((byFirst ?? cell) === cell && (bySecond ?? cell) === cell) {
      this.unchanged.addText(cell);
    } else {
      this.needsConverting = true;
      this.asWritten.addText(cell);
      this.converted[first].addText(byFirst ?? cell);
      this.converted[second].addText(bySecond ?? cell);
    }
    if (byFirst === undefined || bySecond === undefined) {
      const evidence = this.evidence[byFirst === undefined ? second : first];
      evidence.count++;
      evidence.firstLine ??= line;
    } else if (byFirst !== bySecond) {
      this.firstAmbiguousLine ??= line;
    }
  }

  /** The kinds of the cells under a convention or, without one, as they are written. */
  counts(convention?: Convention): ValueCounts {
    const changed = convention ? this.converted[convention] : this.asWritten;
    return new ValueCounts().merge(this.unchanged).merge(changed);
  }

  /** The conventions that have evidence, the one with the most first. */
  supported(): Convention[] {
    const { evidence, conventions } = this;
    return conventions
      .filter((convention) => evidence[convention].count > 0)
      .sort((a, b) => evidence[b].count - evidence[a].count);
  }
}
