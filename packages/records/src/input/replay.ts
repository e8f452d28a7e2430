import type { RecordInput, Scratch } from '../record-set.js';
import { chunksOf } from './bytes.js';

const MOST_IN_MEMORY = 32 * 1024 * 1024;

/** Lets an input that opens only once be read again, by keeping its bytes. */
export class Replay implements RecordInput {
  readonly name: string;
  private source: AsyncGenerator<Uint8Array, void> | undefined;
  /** Each is a chunk, or the name of several in the scratch. */
  private readonly kept: (Uint8Array | string)[] = [];
  private keptBytes = 0;
  private pulling: Promise<boolean> | undefined;
  private isLastPass = false;
  private isSpent = false;

  constructor(
    private readonly input: RecordInput,
    private readonly key: string,
    private readonly scratch: Scratch | undefined,
  ) {
    this.name = input.name;
  }

  expectLastPass(): void {
    this.isLastPass = true;
  }

  async *open(): AsyncGenerator<Uint8Array, void> {
    if (this.isSpent) throw new Error(`${this.name} was opened for one pass, and read twice.`);
    this.isSpent = this.isLastPass;
    const source = (this.source ??= chunksOf(this.input.open()));
    for (let at = 0; at < this.kept.length || (!this.isSpent && (await this.pull(source))); at++) {
      const chunk = this.kept[at] as Uint8Array | string;
      if (typeof chunk !== 'string') yield chunk;
      else yield* (this.scratch as Scratch).read(chunk);
    }
    if (this.isSpent) yield* source;
  }

  close(): void {
    // Not awaited, since it may be waiting for bytes that never come.
    this.source?.return().catch(() => undefined);
  }

  /** A failure stays, so that a later pass cannot take what was kept for the whole. */
  private pull(source: AsyncGenerator<Uint8Array, void>): Promise<boolean> {
    return (this.pulling ??= this.keepMore(source).then((hasMore) => {
      this.pulling = undefined;
      return hasMore;
    }));
  }

  private async keepMore(source: AsyncGenerator<Uint8Array, void>): Promise<boolean> {
    const { kept, scratch } = this;
    const name = `${this.key}-${kept.length}`;
    const spills = scratch !== undefined && this.keptBytes >= MOST_IN_MEMORY;
    let size = 0;
    do {
      const next = await source.next();
      if (next.done) break;
      size += next.value.length;
      if (spills) scratch.append(name, next.value);
      else kept.push(next.value.slice());
    } while (size < (spills ? MOST_IN_MEMORY : 1));
    this.keptBytes += size;
    if (spills && size > 0) kept.push(name);
    return size > 0;
  }
}
