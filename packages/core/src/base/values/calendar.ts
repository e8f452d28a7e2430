import { DAY, HOUR, MINUTE } from './time-zone.js';

// Arithmetic on wall times, which know no daylight saving.

export type Unit = 'y' | 'M' | 'w' | 'd' | 'h' | 'm' | 's';

export const UNIT_LENGTH = { w: 7 * DAY, d: DAY, h: HOUR, m: MINUTE, s: 1000 };
const A_MONDAY = 4 * DAY;

/** Unlike `Date.UTC`, takes years below 100 as they are. Months count from 1. */
export function wallDate(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

export function daysInMonth(year: number, month: number): number {
  return new Date(wallDate(year, month + 1, 0)).getUTCDate();
}

/** A month after 31 January is the last day of February. */
export function addUnits(wall: number, amount: number, unit: Unit): number {
  if (unit !== 'y' && unit !== 'M') return wall + amount * UNIT_LENGTH[unit];
  const date = new Date(wall);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + 1 + (unit === 'y' ? 12 * amount : amount);
  const day = Math.min(date.getUTCDate(), daysInMonth(year, month));
  return date.setUTCFullYear(year, month - 1, day);
}

export function startOf(wall: number, unit: Unit): number {
  if (unit === 'y' || unit === 'M') {
    const date = new Date(wall);
    return wallDate(date.getUTCFullYear(), unit === 'y' ? 1 : date.getUTCMonth() + 1, 1);
  }
  return Math.floor((wall - A_MONDAY) / UNIT_LENGTH[unit]) * UNIT_LENGTH[unit] + A_MONDAY;
}
