const NUMBERS = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const SHARES = new Intl.NumberFormat('en', { style: 'percent', maximumFractionDigits: 1 });

/** `null` is a count that the service hides. */
export function figure(value: number | null): string {
  return value === null ? 'hidden' : NUMBERS.format(value);
}

export function amount(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Only all is 100%, and only none is 0%. */
export function share(part: number, whole: number): string {
  const ratio = part / whole;
  if (ratio > 0 && ratio < 0.001) return 'under 0.1%';
  return ratio > 0.999 && ratio < 1 ? 'over 99.9%' : SHARES.format(ratio);
}

/** A record's value, as a cell of a table shows it. */
export function cellText(value: unknown): string {
  if (Array.isArray(value)) return value.map(cellText).join(', ');
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
