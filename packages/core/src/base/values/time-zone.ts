import { SetupError } from '../diagnostics/errors.js';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A wall time is what a clock in the zone shows, counted as if it were UTC. */
export interface TimeZone {
  readonly name: string;
  /** Wall time minus instant, in milliseconds. */
  offsetAt(instant: number): number;
}

export function fixedZone(name: string): TimeZone | undefined {
  const parts = /^(?:Z|UTC|([+-])([01]\d)(?::?([0-5]\d)(?::([0-5]\d))?)?)$/i.exec(name);
  if (!parts) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = parts;
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000;
  return { name, offsetAt: () => (sign === '-' ? -size : size) };
}

export function timeZoneNamed(name: string): TimeZone {
  const fixed = fixedZone(name);
  if (fixed) return fixed;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    throw new SetupError(
      `"${name}" is not a time zone. Use a name such as Europe/Oslo, or +02:00.`,
    );
  }
  return {
    name,
    offsetAt: (instant) =>
      fixedZone(format.format(instant).split('GMT')[1] || 'Z')?.offsetAt(instant) ?? 0,
  };
}

/** The instants that show a wall time: none when clocks skip it, two when they repeat it. */
export function instantsShowing(wall: number, zone: TimeZone): number[] {
  const offsets = new Set([zone.offsetAt(wall - DAY), zone.offsetAt(wall + DAY)]);
  return [...offsets]
    .map((offset) => wall - offset)
    .filter((instant) => instant + zone.offsetAt(instant) === wall);
}

/** When clocks first reach or pass a wall time. */
export function firstInstantFrom(wall: number, zone: TimeZone): number {
  return instantsShowing(wall, zone)[0] ?? wall - zone.offsetAt(wall - DAY);
}
