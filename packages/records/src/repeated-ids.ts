import { SetupError } from '@harvestql/core';
import type { Role } from './plan.js';
import { Lines, placeOf, type Reading } from './reading.js';

/** Two halves of a hash, the file from 1, and the line. */
const SLOT = 4;

/** Finds repeated ids by a 64-bit hash, since millions of the ids themselves would fill the heap. */
export class RepeatedIds {
  private slots = new Int32Array(1024 * SLOT);
  private size = 0;
  private readonly repeats = new Map<Role, Lines>();
  private firstOriginal: string | undefined;
  private isFatal = false;

  constructor(private readonly roles: readonly Role[]) {}

  add(id: string, roleIndex: number, line: number, mustBeUnique: boolean): void {
    let low = 0x811c9dc5;
    let high = id.length;
    for (let at = 0; at < id.length; at++) {
      const code = id.charCodeAt(at);
      low = Math.imul(low ^ code, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high ^ code, 0x5bd1e995);
      high ^= high >>> 13;
    }
    const at = this.slotOf(low, high);
    const original = this.roles[(this.slots[at + 2] as number) - 1];
    if (!original) {
      this.fill(at, low, high, roleIndex + 1, line);
      if (++this.size * SLOT > this.slots.length * 0.7) this.grow();
      return;
    }
    const role = this.roles[roleIndex] as Role;
    const lines = this.repeats.get(role) ?? new Lines();
    this.repeats.set(role, lines);
    lines.add(line);
    this.firstOriginal ??= placeOf(original.part.input, this.slots[at + 3] as number);
    this.isFatal ||= mustBeUnique;
  }

  /** Plain JSON may repeat an id, as several indices may. */
  report({ notify }: Reading): void {
    if (this.firstOriginal === undefined) return;
    const places = [...this.repeats].map(([{ part }, lines]) => lines.in(part.input)).join('; ');
    const message = `${places}: a repeated id. The first repeats that of ${this.firstOriginal}.`;
    if (!this.isFatal) return notify('repeated-id', `${message} Each counts as a record.`);
    throw new SetupError(`${message} Each record needs an id of its own: check --id-field.`);
  }

  private slotOf(low: number, high: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (low * SLOT) & mask;
    while (slots[at + 2] !== 0 && (slots[at] !== low || slots[at + 1] !== high)) {
      at = (at + SLOT) & mask;
    }
    return at;
  }

  private fill(at: number, low: number, high: number, file: number, line: number): void {
    const { slots } = this;
    slots[at] = low;
    slots[at + 1] = high;
    slots[at + 2] = file;
    slots[at + 3] = line;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += SLOT) {
      const [low, high, file] = [old[at] as number, old[at + 1] as number, old[at + 2] as number];
      if (file !== 0) this.fill(this.slotOf(low, high), low, high, file, old[at + 3] as number);
    }
  }
}
