import { isObject } from '@harvestql/core/support';
import { headOf } from '../scope.js';
import { SPELT_NUMBER } from '../vocabulary.js';
import { writeDefinedName, writePath } from './write-name.js';

/** Whether a row of this name is in scope. */
export type IsRow = (name: string) => boolean;

const FACTOR = new RegExp(`^-?${SPELT_NUMBER}$`);
const AMOUNT = new RegExp(`^([+-]?)(${SPELT_NUMBER}[yMwdhms]?)$`);

export function writeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeValue).join(', ')}]`;
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${/^\w+$/.test(key) ? key : writeValue(key)}: ${writeValue(member)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

export function writeNamedList(value: unknown): string | undefined {
  if (!isObject(value) || typeof value.list !== 'string') return undefined;
  return hasOnly(value, ['list']) ? `$${writeDefinedName(value.list)}` : undefined;
}

/** Gives nothing for any other value, such as an object that a plugin's operator takes. */
export function writeReference(value: unknown, isRow: IsRow): string | undefined {
  if (!isObject(value) || typeof value.ref !== 'string') return undefined;
  if (!hasOnly(value, ['ref', 'times', 'plus', 'round'])) return undefined;
  const { ref, times, plus, round } = value;
  if (!ref.includes('.') || !(ref.startsWith('record.') || isRow(headOf(ref)))) return undefined;
  const [, sign, amount] = AMOUNT.exec(String(plus)) ?? [];
  if (times !== undefined && !FACTOR.test(String(times))) return undefined;
  if (plus !== undefined && amount === undefined) return undefined;
  if (round !== undefined && !/^[dMy]$/.test(String(round))) return undefined;
  return [
    writePath(ref),
    times === undefined ? '' : ` * ${String(times)}`,
    amount === undefined ? '' : ` ${sign || '+'} ${amount}`,
    round === undefined ? '' : `/${String(round)}`,
  ].join('');
}

function hasOnly(value: Readonly<Record<string, unknown>>, keys: readonly string[]): boolean {
  const isKept = (key: string): boolean => value[key] !== undefined && !key.startsWith('x-');
  return Object.keys(value).every((key) => keys.includes(key) || !isKept(key));
}
