import type { Branch } from '../base/query/query.js';

export interface Outline {
  readonly text: string;
  readonly items?: readonly Outline[];
  /** Whether it holds where every value and row is missing. Absent if that does not decide it. */
  readonly ifMissing?: boolean;
}

type Logic = Pick<Branch<unknown>, 'operator' | 'minimum'>;

const ALL = 'all of these hold:';

export function print({ text, items = [] }: Outline, indent: string): string[] {
  const line = indent === '' ? text : `${indent}- ${text}`;
  return [line, ...items.flatMap((item) => print(item, `${indent}  `))];
}

export function explainBranch({ operator, minimum = 1 }: Logic, items: Outline[]): Outline {
  if (operator === 'and' || (operator === 'or' && items.length === 1)) return all(items);
  const holding = countIfMissing(items);
  if (operator === 'or') {
    const text =
      minimum > 1 ? `at least ${minimum} of these hold:` : 'at least one of these holds:';
    return { text, items, ifMissing: holding === undefined ? undefined : holding >= minimum };
  }
  const claim = items.length === 1 ? 'this does not hold' : 'none of these holds';
  const text = holding === 0 ? `${claim} (also when the data is missing):` : `${claim}:`;
  return { text, items, ifMissing: holding === undefined ? undefined : holding === 0 };
}

function countIfMissing(items: readonly Outline[]): number | undefined {
  if (items.some(({ ifMissing }) => ifMissing === undefined)) return undefined;
  return items.filter(({ ifMissing }) => ifMissing).length;
}

export function all(items: Outline[]): Outline {
  if (items.length === 1 && items[0]) return items[0];
  const holding = countIfMissing(items);
  return {
    text: ALL,
    items: items.flatMap((item) => (item.text === ALL && item.items) || item),
    ifMissing: items.some(({ ifMissing }) => ifMissing === false)
      ? false
      : holding
        ? true
        : undefined,
  };
}

export function these(items: readonly Outline[]): string {
  return items.length > 1 ? 'all of these' : 'this';
}
