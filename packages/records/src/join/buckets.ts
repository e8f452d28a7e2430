import type { Scratch } from '../record-set.js';

const BUCKETS = 256;
/** In characters, each of which takes a few bytes of the heap. */
const MOST_IN_MEMORY = 16 * 1024 * 1024;

/** Lines of text, sorted into buckets by a key, so that one bucket fits in memory where all do not. */
export class Buckets {
  private held: string[][] = Array.from({ length: BUCKETS }, () => []);
  private heldLength = 0;
  private hasSpilled = false;

  constructor(
    private readonly name: string,
    private readonly scratch: Scratch | undefined,
  ) {}

  /** The number of groups that `group` gives. */
  get size(): number {
    return this.hasSpilled ? BUCKETS : 1;
  }

  add(key: string, line: string): void {
    let hash = 0;
    for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x9e3779b1);
    this.held[(hash >>> 16) % BUCKETS]?.push(line);
    this.heldLength += line.length;
    if (this.heldLength > MOST_IN_MEMORY && this.scratch) this.spill(this.scratch);
  }

  finish(): void {
    if (this.hasSpilled && this.scratch) this.spill(this.scratch);
  }

  /** All the lines of a key are in one group, in the order in which they were added. */
  async *group(index: number): AsyncGenerator<readonly string[], void> {
    if (!this.hasSpilled || !this.scratch) return yield* this.held;
    const decoder = new TextDecoder();
    let rest = '';
    for await (const chunk of this.scratch.read(`${this.name}-${index}`)) {
      const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
      rest = lines.pop() ?? '';
      yield lines;
    }
  }

  private spill(scratch: Scratch): void {
    for (const [index, lines] of this.held.entries()) {
      if (lines.length > 0) scratch.append(`${this.name}-${index}`, `${lines.join('\n')}\n`);
    }
    this.held = this.held.map(() => []);
    this.heldLength = 0;
    this.hasSpilled = true;
  }
}
