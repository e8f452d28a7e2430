import type { RecordInput, Scratch } from '../record-set.js';
import { chunksOf } from './bytes.js';

type Source = AsyncGenerator<Uint8Array, void>;
/** A chunk in memory, or the name of a file of the scratch that holds many. */
type Segment = Uint8Array | string;

const MOST_IN_MEMORY = 32 * 1024 * 1024;
const BYTES_PER_FILE = 32 * 1024 * 1024;

/**
 * Lets an input that opens only once, such as standard input, be read in several passes. A pass
 * reads what is buffered, and then extends the buffer from the source. Passes may overlap.
 */
export class BufferedInput implements RecordInput {
  readonly name: string;
  private source: Source | undefined;
  private readonly segments: Segment[] = [];
  private bufferedBytes = 0;
  private pendingRead: Promise<boolean> | undefined;
  private nextPassIsLast = false;
  private hasBegunLastPass = false;

  constructor(
    private readonly input: RecordInput,
    private readonly scratchName: string,
    private readonly scratch: Scratch | undefined,
  ) {
    this.name = input.name;
  }

  /** The last pass need not buffer what it reads. */
  expectLastPass(): void {
    this.nextPassIsLast = true;
  }

  async *open(): Source {
    if (this.hasBegunLastPass) {
      throw new Error(`${this.name} was opened for one pass, and read twice.`);
    }
    this.hasBegunLastPass = this.nextPassIsLast;
    const source = (this.source ??= chunksOf(this.input.open()));
    for (let index = 0; ; index++) {
      if (index === this.segments.length) {
        const hasMore = !this.hasBegunLastPass && (await this.extend(source));
        if (!hasMore) break;
      }
      const segment = this.segments[index] as Segment;
      if (typeof segment === 'string') yield* (this.scratch as Scratch).read(segment);
      else yield segment;
    }
    if (this.hasBegunLastPass) yield* source;
  }

  close(): void {
    // Not awaited, since the source may be waiting for bytes that never come.
    this.source?.return().catch(() => undefined);
  }

  /**
   * Adds a segment, or gives `false` at the end. Overlapping passes share one read. A read that
   * failed stays pending, so that a later pass fails too, and does not take the buffer for the whole.
   */
  private extend(source: Source): Promise<boolean> {
    this.pendingRead ??= this.readSegment(source).then((hasMore) => {
      this.pendingRead = undefined;
      return hasMore;
    });
    return this.pendingRead;
  }

  private async readSegment(source: Source): Promise<boolean> {
    const { scratch } = this;
    const size =
      scratch && this.bufferedBytes >= MOST_IN_MEMORY
        ? await this.readIntoScratch(source, scratch)
        : await this.readIntoMemory(source);
    this.bufferedBytes += size;
    return size > 0;
  }

  private async readIntoMemory(source: Source): Promise<number> {
    for (let next = await source.next(); !next.done; next = await source.next()) {
      if (next.value.length === 0) continue;
      this.segments.push(next.value.slice());
      return next.value.length;
    }
    return 0;
  }

  private async readIntoScratch(source: Source, scratch: Scratch): Promise<number> {
    const file = `${this.scratchName}-${this.segments.length}`;
    let size = 0;
    while (size < BYTES_PER_FILE) {
      const next = await source.next();
      if (next.done) break;
      scratch.append(file, next.value);
      size += next.value.length;
    }
    if (size > 0) this.segments.push(file);
    return size;
  }
}
