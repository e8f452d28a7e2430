import type { Scratch } from '../record-set.js';

const PARTITIONS = 256;
/** In characters, each of which takes a few bytes of the heap. */
const MOST_IN_MEMORY = 16 * 1024 * 1024;

/**
 * Lines of text, divided by the hash of a key, so that one partition fits in memory where all the
 * lines do not. They are buffered in memory, and spill to the scratch when the buffers are full.
 */
export class Partitions {
  private buffers: string[][] = Array.from({ length: PARTITIONS }, () => []);
  private bufferedLength = 0;
  private hasSpilled = false;

  constructor(
    private readonly name: string,
    private readonly scratch: Scratch | undefined,
  ) {}

  /** If nothing has spilled, all the lines fit in memory, and are read as one partition. */
  get count(): number {
    return this.hasSpilled ? PARTITIONS : 1;
  }

  add(key: string, line: string): void {
    this.buffers[partitionOf(key)]?.push(line);
    this.bufferedLength += line.length;
    if (this.bufferedLength > MOST_IN_MEMORY && this.scratch) this.spill(this.scratch);
  }

  /** Call this after the last `add`, and before the first `read`. */
  finish(): void {
    if (this.hasSpilled && this.scratch) this.spill(this.scratch);
  }

  /** Gives a partition in batches. The lines of one key keep the order in which they were added. */
  async *read(partition: number): AsyncGenerator<readonly string[], void> {
    if (!this.hasSpilled || !this.scratch) return yield* this.buffers;
    const decoder = new TextDecoder();
    let partialLine = '';
    for await (const chunk of this.scratch.read(this.fileOf(partition))) {
      const lines = (partialLine + decoder.decode(chunk, { stream: true })).split('\n');
      partialLine = lines.pop() ?? '';
      yield lines;
    }
  }

  private spill(scratch: Scratch): void {
    for (const [partition, lines] of this.buffers.entries()) {
      if (lines.length > 0) scratch.append(this.fileOf(partition), `${lines.join('\n')}\n`);
    }
    this.buffers = this.buffers.map(() => []);
    this.bufferedLength = 0;
    this.hasSpilled = true;
  }

  private fileOf(partition: number): string {
    return `${this.name}-${partition}`;
  }
}

/** A multiplicative hash, whose upper bits are the well mixed ones. */
function partitionOf(key: string): number {
  let hash = 0;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x9e3779b1);
  }
  return (hash >>> 16) % PARTITIONS;
}
