import type { Scratch } from '../source.js';

/** Lines that are sorted in memory at once. */
const RUN_LENGTH = 50_000;
/** Runs that are read at once. */
const MOST_RUNS = 64;
const BATCH_LENGTH = 1000;

/** Sorts plain JSON in flat memory: sorted runs wait in a scratch, and are then merged. */
export class Sorter<Item> {
  private items: Item[] = [];
  private readonly runs: string[] = [];
  private runsMade = 0;
  private scratch: Scratch | undefined;
  private worst: Item | undefined;

  constructor(
    private readonly compare: (left: Item, right: Item) => number,
    private readonly limit: number,
    private readonly createScratch: (() => Scratch) | undefined,
  ) {}

  add(item: Item): void {
    if (this.worst !== undefined && this.compare(item, this.worst) > 0) return;
    const length = this.items.push(item);
    if (this.limit < RUN_LENGTH / 2) {
      if (length >= 2 * this.limit + BATCH_LENGTH) this.last();
    } else if (length >= RUN_LENGTH && this.createScratch) {
      this.scratch ??= this.createScratch();
      const name = this.newRun();
      for (const batch of this.inMemory()) this.write(name, batch);
      this.items = [];
    }
  }

  /** An item that none after it can pass, once the limit is reached in memory. */
  last(): Item | undefined {
    this.items = this.items.sort(this.compare).slice(0, this.limit);
    return this.items.length === this.limit ? (this.worst = this.items.at(-1)) : undefined;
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
    const half = parts.length >> 1;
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
    let [a, b] = [(await left.next()).value, (await right.next()).value];
    let [i, j] = [0, 0];
    while (a && b) {
      const merged: Item[] = [];
      while (i < a.length && j < b.length) {
        merged.push((compare(a[i] as Item, b[j] as Item) <= 0 ? a[i++] : b[j++]) as Item);
      }
      yield merged;
      if (i === a.length) [a, i] = [(await left.next()).value, 0];
      if (j === b.length) [b, j] = [(await right.next()).value, 0];
    }
    if (a) yield a.slice(i);
    if (b) yield b.slice(j);
    yield* a ? left : right;
  } finally {
    await Promise.all([left.return(), right.return()]);
  }
}
