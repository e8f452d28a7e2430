/** A value in a form that `<` orders as its field does. Equal values of one field are identical. */
export type Comparable = number | bigint | string;

export type Inequality = 'gt' | 'gte' | 'lt' | 'lte';

/** The operator that says the same once its two sides are swapped. */
export const SWAPPED: Readonly<Record<Inequality, Inequality>> = {
  gt: 'lt',
  gte: 'lte',
  lt: 'gt',
  lte: 'gte',
};

export function holds(value: Comparable, operator: Inequality, bound: Comparable): boolean {
  switch (operator) {
    case 'gt':
      return value > bound;
    case 'gte':
      return value >= bound;
    case 'lt':
      return value < bound;
    case 'lte':
      return value <= bound;
  }
}

export function isLowerBound(operator: Inequality): boolean {
  return operator === 'gt' || operator === 'gte';
}

export function compare(a: Comparable, b: Comparable): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** Compares lists of the same length by their first items. Later items break ties. */
export function compareTuples(a: readonly Comparable[], b: readonly Comparable[]): number {
  for (let index = 0; index < a.length; index++) {
    const order = compare(a[index] as Comparable, b[index] as Comparable);
    if (order !== 0) return order;
  }
  return 0;
}

export function minOf(values: readonly Comparable[]): Comparable | undefined {
  return values.length > 0 ? values.reduce((min, value) => (value < min ? value : min)) : undefined;
}

export function maxOf(values: readonly Comparable[]): Comparable | undefined {
  return values.length > 0 ? values.reduce((max, value) => (value > max ? value : max)) : undefined;
}
