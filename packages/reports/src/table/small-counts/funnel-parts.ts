import { isSmall } from './is-small.js';

/**
 * The records whose first failed step is from `first` to `last`, less those of other parts. The
 * members of the cohort count as failing a step past the end.
 */
interface Part {
  readonly first: number;
  readonly last: number;
  /** They fail no other step. */
  readonly isSole?: true;
  size: number;
}

/** The records of one number of a funnel: those that pass some of its steps. */
export interface Passing {
  readonly size: number;
  /** Whether they must pass that step. */
  needs(step: number): boolean;
  /** The last step that they must pass. */
  readonly last: number;
  /** Of a step alone: the concept whose `having` it is a term of, or else the step itself. */
  readonly concept?: number;
}

/** A set that takes some of the records of several parts. */
interface Cut {
  readonly concept: number | undefined;
  readonly parts: ReadonlySet<Part>;
  /** How many of the records of those parts are inside it, and how many are outside. */
  readonly sides: readonly [number, number];
}

/**
 * What a reader can work out from the numbers of a funnel that are shown so far. They divide the
 * records into parts, none of which is small. Any sum of such parts is then harmless.
 *
 * A funnel of 100, 70 and 20 has three parts: 30 fail the first step, 50 fail only the second, and
 * 20 are members. If 48 pass without the first step, then 28 of the 30 fail only that one, and 2
 * fail both. With a `minCount` of 5, `split` therefore refuses the 48.
 */
export class FunnelParts {
  private readonly parts: Part[];
  private readonly cuts: Cut[] = [];
  private readonly splitSteps = new Set<number>();
  private readonly steps: number;

  /** `remaining` starts with the total, and has `null` for what is hidden. */
  constructor(
    remaining: readonly (number | null)[],
    private readonly minCount: number,
  ) {
    this.steps = remaining.length - 1;
    const shown = [...remaining, 0].flatMap((size, at) => (size === null ? [] : [{ size, at }]));
    this.parts = shown.flatMap(({ size, at }, index): Part[] => {
      const above = shown[index - 1] ?? { size: Infinity, at: 0 };
      return at === 0 ? [] : [{ first: above.at, last: at - 1, size: above.size - size }];
    });
  }

  /** Sets apart those who fail only this step, unless that makes a small part. Comes before `cut`. */
  split(step: number, size: number): boolean {
    const part = this.parts.find(({ first, last }) => first <= step && step <= last) as Part;
    if (this.isSmall(size) || this.isSmall(part.size - size)) return false;
    part.size -= size;
    this.splitSteps.add(step);
    this.parts.push({ first: step, last: step, isSole: true, size });
    return true;
  }

  /** Takes in a further set, unless a small count would follow from it, alone or with another. */
  cut(passing: Passing): boolean {
    const whole = this.parts.filter((part) => this.shareOf(part, passing) === 'all');
    const parts = new Set(this.parts.filter((part) => this.shareOf(part, passing) === 'some'));
    const inside = passing.size - sizeOf(whole);
    const cut: Cut = {
      concept: passing.concept,
      parts,
      sides: [inside, sizeOf([...parts]) - inside],
    };
    const derived = [...cut.sides, ...this.cuts.flatMap((other) => differences(cut, other))];
    // Two terms of a `having` may leave few of the records that have the concept.
    const [outer, ...terms] = this.cuts.filter(({ concept }) => concept === (cut.concept ?? NaN));
    for (const difference of terms.flatMap((term) => differences(cut, term))) {
      derived.push(difference - (outer as Cut).sides[1]);
    }
    // The floor that it puts under its share of a part could meet the ceiling of a hidden count.
    const floors = [...parts].flatMap(({ size }) =>
      cut.sides.map((side) => Math.max(0, size - side)),
    );
    if ([...derived, ...floors].some((count) => this.isSmall(count))) return false;
    this.cuts.push(cut);
    return true;
  }

  private shareOf({ first, last, isSole, size }: Part, passing: Passing): 'all' | 'some' | 'none' {
    if (size === 0 || first > passing.last) return 'all';
    if (isSole) return passing.needs(first) ? 'none' : 'all';
    if (last === this.steps) return 'some';
    const mayFail: number[] = [];
    for (let step = first; step < this.steps && mayFail.length < 2; step++) {
      if (!passing.needs(step)) mayFail.push(step);
    }
    const [earliest = Infinity, another] = mayFail;
    const isApart = another === undefined && this.splitSteps.has(earliest);
    return earliest > last || isApart ? 'none' : 'some';
  }

  private isSmall(count: number): boolean {
    return isSmall(count, this.minCount);
  }
}

/** These count records if one side of a cut lies within a side of the other, in the parts of both. */
function differences(cut: Cut, other: Cut): number[] {
  const beside = sizeOf([...other.parts].filter((part) => !cut.parts.has(part)));
  return cut.sides.flatMap((side) => other.sides.map((within) => side + beside - within));
}

function sizeOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { size }) => sum + size, 0);
}
