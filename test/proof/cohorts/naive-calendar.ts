// A time zone's calendar, from Intl alone. A wall time is held as the UTC instant that reads alike.

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

function remembered(work) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key);
  };
}

export const calendarOf = remembered((timeZone) => {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const offsetAt = remembered((instant) => {
    const [, sign, hours = 0, minutes = 0] = /GMT(?:(.)(\d+):(\d+))?$/.exec(
      format.format(instant),
    )!;
    return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60_000);
  });
  const wallOf = (instant) => instant + offsetAt(instant);
  /** A time that comes twice is its first coming, and one that is skipped moves on by the gap. */
  const instantOf = remembered((wall) => {
    const guesses = [wall - offsetAt(wall - DAY), wall - offsetAt(wall + DAY)];
    return guesses.find((instant) => wallOf(instant) === wall) ?? guesses[0];
  });
  return { wallOf, instantOf };
});

export const ELAPSED = { h: HOUR, m: 60_000, s: 1000 };

export function moved(wall, amount, unit) {
  if (unit === 'd' || unit === 'w') return wall + amount * DAY * (unit === 'w' ? 7 : 1);
  const date = new Date(wall);
  const [year, month] = [
    date.getUTCFullYear(),
    date.getUTCMonth() + amount * (unit === 'y' ? 12 : 1),
  ];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return date.setUTCFullYear(year, month, Math.min(date.getUTCDate(), lastDay));
}

export function startOf(wall, unit) {
  const date = new Date(wall);
  const month = unit === 'y' ? 0 : date.getUTCMonth();
  return Date.UTC(date.getUTCFullYear(), month, unit === 'd' ? date.getUTCDate() : 1);
}
