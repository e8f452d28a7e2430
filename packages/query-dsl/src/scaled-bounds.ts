import type { Bounds, RangeCondition } from '@harvestql/core';

/**
 * Version 5 multiplies a bound of a scaled_float and rounds inwards, so that an error in the last
 * bit moves it by a whole step. Such a bound is set a quarter of a step outside the last step that
 * passes, where every way of rounding agrees. Gives nothing if no bound needs that.
 */
export function withSafeSteps(leaf: RangeCondition, scale: number): RangeCondition | undefined {
  const bounds: Record<string, unknown> = {};
  let isMoved = false;
  for (const [side, value] of Object.entries({ ...leaf.bounds })) {
    const inwards = side.startsWith('g') ? 1 : -1;
    const isOpen = side.length === 2;
    const steps = Number(value) * scale;
    const last = Math.round(steps) + (isOpen ? inwards : 0);
    const product = (isOpen ? neighbour(Number(value), inwards) : Number(value)) * scale;
    const taken = inwards > 0 ? Math.ceil(product) : Math.floor(product);
    const needsMove =
      taken !== last && Math.abs(steps - Math.round(steps)) < 0.01 && Math.abs(steps) < 2 ** 40;
    if (needsMove) bounds[inwards > 0 ? 'gte' : 'lte'] = (last - inwards / 4) / scale;
    else bounds[side] = value;
    isMoved ||= needsMove;
  }
  return isMoved ? { ...leaf, bounds: bounds as Bounds } : undefined;
}

/** The next number that a double can hold, above or below. */
function neighbour(value: number, direction: 1 | -1): number {
  if (value === 0) return direction * Number.MIN_VALUE;
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  view.setBigInt64(0, view.getBigInt64(0) + BigInt(Math.sign(value) * direction));
  return view.getFloat64(0);
}
