export interface Clock {
  now(): Date;
}

/** Every `now` in one query is the same instant. */
export function stoppedClock(clock: Clock): Clock {
  let instant: number | undefined;
  return { now: () => new Date((instant ??= Number(clock.now()))) };
}
