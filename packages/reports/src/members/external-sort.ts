import type { Scratch } from '../source.js';

/** Lines that are sorted in memory at once. */
const RUN_LENGTH = 50_000;
/** Runs that are read at once. */
const MOST_RUNS = 64;
const BATCH_LENGTH = 1000;

/**
 * An external merge sort of plain JSON, in flat memory. Of 120,000 items, two sorted runs of 50,000
 * wait in the scratch and 20,000 stay in memory, and the three are merged as they are read. With a small
 * limit there are no runs: only the best items so far are kept.
 */
export class ExternalSort<Item> {
  private items: Item[] = [];
  private readonly runs: string[] = [];
  private runsMade = 0;
  private scratch: Scratch | undefined;
  private lastWanted: Item | undefined;

  constructor(
    private readonly compare: (left: Item, right: Item) => number,
    private readonly limit: number,
    private readonly createScratch: (() => Scratch) | undefined,
  ) {}

  add(item: Item): void {
    if (this.lastWanted !== undefined && this.compare(item, this.lastWanted) > 0) return;
    const length = this.items.push(item);
    if (this.limit < RUN_LENGTH / 2) {
      if (length >= 2 * this.limit + BATCH_LENGTH) this.trimToLimit();
    } else if (length >= RUN_LENGTH && this.createScratch) {
      this.scratch ??= this.createScratch();
      const name = this.newRun();
      for (const batch of this.inMemory()) this.write(name, batch);
      this.items = [];
    }
  }

  /** Drops the items in memory that are past the limit. Gives the last one, if the limit is reached. */
  trimToLimit(): Item | undefined {
    this.items = this.items.sort(this.compare).slice(0, this.limit);
    if (this.items.length < this.limit) return undefined;
    this.lastWanted = this.items.at(-1);
    return this.lastWanted;
  }

  /** May give more than the limit. */
  async *sorted(): AsyncGenerator<Item[], void> {
    while (this.runs.length > MOST_RUNS) {
      const parts = this.runs.splice(0, MOST_RUNS).map((run) => this.read(run));
      const name = this.newRun();
      for await (const batch of this.merge(parts)) this.write(name, batch);
    }
    yield* this.merge([this.inMemory(), ...this.runs.map((run) => this.read(run))]);
  }

  close(): void {
    this.scratch?.remove();
  }

  private *inMemory(): Generator<Item[], void> {
    const items = this.items.sort(this.compare).slice(0, this.limit);
    for (let at = 0; at < items.length; at += BATCH_LENGTH)
      yield items.slice(at, at + BATCH_LENGTH);
  }

  private newRun(): string {
    this.runs.push(`run-${this.runsMade++}`);
    return this.runs.at(-1) as string;
  }

  private write(run: string, batch: readonly Item[]): void {
    this.scratch?.append(run, batch.map((item) => `${JSON.stringify(item)}\n`).join(''));
  }

  private async *read(run: string): AsyncGenerator<Item[], void> {
    const decoder = new TextDecoder();
    let pending = '';
    for await (const bytes of (this.scratch as Scratch).read(run)) {
      const lines = (pending + decoder.decode(bytes, { stream: true })).split('\n');
      pending = lines.pop() as string;
      if (lines.length > 0) yield lines.map((line) => JSON.parse(line));
    }
  }

  private merge(parts: readonly Batches<Item>[]): Batches<Item> {
    if (parts.length === 1) return parts[0] as Batches<Item>;
    const half = Math.floor(parts.length / 2);
    return mergeTwo(this.merge(parts.slice(0, half)), this.merge(parts.slice(half)), this.compare);
  }
}

/** None is empty. */
type Batches<Item> = Generator<Item[], void> | AsyncGenerator<Item[], void>;

async function* mergeTwo<Item>(
  left: Batches<Item>,
  right: Batches<Item>,
  compare: (left: Item, right: Item) => number,
): AsyncGenerator<Item[], void> {
  try {
    let [leftBatch, rightBatch] = [(await left.next()).value, (await right.next()).value];
    let [leftAt, rightAt] = [0, 0];
    while (leftBatch && rightBatch) {
      const merged: Item[] = [];
      while (leftAt < leftBatch.length && rightAt < rightBatch.length) {
        const isLeftFirst = compare(leftBatch[leftAt] as Item, rightBatch[rightAt] as Item) <= 0;
        merged.push((isLeftFirst ? leftBatch[leftAt++] : rightBatch[rightAt++]) as Item);
      }
      yield merged;
      if (leftAt === leftBatch.length) [leftBatch, leftAt] = [(await left.next()).value, 0];
      if (rightAt === rightBatch.length) [rightBatch, rightAt] = [(await right.next()).value, 0];
    }
    if (leftBatch) yield leftBatch.slice(leftAt);
    if (rightBatch) yield rightBatch.slice(rightAt);
    yield* leftBatch ? left : right;
  } finally {
    await Promise.all([left.return(), right.return()]);
  }
}
