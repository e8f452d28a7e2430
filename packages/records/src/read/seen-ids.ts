/** Where an id was first seen. */
export interface Sighting {
  readonly fileIndex: number;
  readonly line: number;
}

// The four numbers of a slot. The file is counted from 1, so that 0 marks a free slot.
const LOW_HASH = 0;
const HIGH_HASH = 1;
const FILE = 2;
const LINE = 3;
const SLOT_LENGTH = 4;

/** The table doubles when this share of its slots is taken. */
const MOST_LOAD = 0.7;

/**
 * A set of ids that keeps only a 64-bit hash of each, since millions of the ids themselves would
 * fill the heap. It is a hash table with linear probing: an id goes into the slot that its hash
 * names or, if another id is there, into the next free one.
 */
export class SeenIds {
  private slots = new Int32Array(1024 * SLOT_LENGTH);
  private size = 0;

  /** Adds an id or, if it was seen before, says where. */
  add(id: string, fileIndex: number, line: number): Sighting | undefined {
    // Two multiplicative hashes of 32 bits, with different seeds and factors.
    let low = 0x811c9dc5;
    let high = id.length;
    for (let index = 0; index < id.length; index++) {
      const code = id.charCodeAt(index);
      low = Math.imul(low ^ code, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high ^ code, 0x5bd1e995);
      high ^= high >>> 13;
    }
    const { slots } = this;
    const slot = this.findSlot(low, high);
    const file = slots[slot + FILE] as number;
    if (file !== 0) return { fileIndex: file - 1, line: slots[slot + LINE] as number };
    this.fill(slot, low, high, fileIndex + 1, line);
    this.size++;
    if (this.size * SLOT_LENGTH > slots.length * MOST_LOAD) this.grow();
    return undefined;
  }

  /** The start of the slot that has this hash, or of the free one where it belongs. */
  private findSlot(low: number, high: number): number {
    const { slots } = this;
    // The length is a power of two, so the mask wraps a position around.
    const mask = slots.length - 1;
    for (let slot = (low * SLOT_LENGTH) & mask; ; slot = (slot + SLOT_LENGTH) & mask) {
      if (slots[slot + FILE] === 0) return slot;
      if (slots[slot + LOW_HASH] === low && slots[slot + HIGH_HASH] === high) return slot;
    }
  }

  private fill(slot: number, low: number, high: number, file: number, line: number): void {
    const { slots } = this;
    slots[slot + LOW_HASH] = low;
    slots[slot + HIGH_HASH] = high;
    slots[slot + FILE] = file;
    slots[slot + LINE] = line;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += SLOT_LENGTH) {
      const file = old[slot + FILE] as number;
      if (file === 0) continue;
      const low = old[slot + LOW_HASH] as number;
      const high = old[slot + HIGH_HASH] as number;
      this.fill(this.findSlot(low, high), low, high, file, old[slot + LINE] as number);
    }
  }
}
