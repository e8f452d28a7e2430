import type { ValueStats } from './group-counts.js';

/**
 * The least, the greatest and the mean of numbers that come one by one. The sum is compensated
 * (Neumaier's method), so that the order of the records does not show in it: 1e16 + 1 rounds to 1e16,
 * but the lost 1 is kept apart, and counts again at the end.
 */
export class RunningStats {
  private min: number | bigint = Infinity;
  private max: number | bigint = -Infinity;
  private count = 0;
  private sum = 0;
  private lost = 0;

  add(value: number | bigint): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    const [number, before] = [Number(value), this.sum];
    this.sum += number;
    const isSumLarger = Math.abs(before) >= Math.abs(number);
    this.lost += isSumLarger ? before - this.sum + number : number - this.sum + before;
    this.count++;
  }

  result(): ValueStats | undefined {
    const { min, max, count, sum, lost } = this;
    return count > 0 ? { min, max, mean: (sum + lost) / count } : undefined;
  }
}
