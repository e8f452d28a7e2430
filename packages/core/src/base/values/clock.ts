import type { TimeZone } from './time-zone.js';

export interface Clock {
  now(): Date;
}

/** What the dates of a query are read against. */
export interface TimeContext {
  readonly clock: Clock;
  readonly timeZone: TimeZone;
}

/** Every `now` in one query is the same instant. */
export function stoppedClock(clock: Clock): Clock {
  let instant: number | undefined;
  return { now: () => new Date((instant ??= Number(clock.now()))) };
}
