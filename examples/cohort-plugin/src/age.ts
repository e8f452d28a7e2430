import { defineOperator, range } from '@harvestql/core';

const years = { type: 'integer', minimum: 0, maximum: 150 } as const;

/** Lowers to a date range, so it works on every target as it is. */
export const age = defineOperator({
  name: 'age',
  summary: 'A date of birth makes the person this many full years old today.',
  accepts: ['date'],
  value: {
    type: 'object',
    properties: { min: years, max: years },
    minProperties: 1,
    additionalProperties: false,
  },
  lower({ field, value: { min = 0, max }, clock, timeZone, refuse }) {
    if (max !== undefined && min > max) {
      return refuse({ code: 'backwards-range', message: '"min" is above "max".' });
    }
    const today = dayIn(timeZone, clock.now());
    // A date is a period: `lte` takes all of that birthday, and `gt` none of it.
    return range(field, {
      gt: max === undefined ? undefined : yearsBefore(today, max + 1),
      lte: yearsBefore(today, min),
    });
  },
  describe: ({ name, value: { min = 0, max } }) =>
    `${name} gives an age today of ${max === undefined ? `at least ${min}` : `${min} to ${max}`} full years`,
});

/** As yyyy-MM-dd, which is how Swedish writes dates. */
function dayIn(timeZone: string, instant: Date): string {
  const [, sign, hours, minutes = 0] = /^([+-])(\d\d):?(\d\d)?/.exec(timeZone) ?? [];
  if (!sign) return instant.toLocaleDateString('sv', { timeZone });
  const offset = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  return dayIn('UTC', new Date(instant.getTime() + offset));
}

function yearsBefore(day: string, years: number): string {
  const year = Number(day.slice(0, 4)) - years;
  const isLeap = new Date(Date.UTC(year, 1, 29)).getUTCDate() === 29;
  return year + (isLeap ? day.slice(4) : day.slice(4).replace('-02-29', '-02-28'));
}
