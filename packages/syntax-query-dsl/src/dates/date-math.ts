import { SetupError } from '@harvestql/core';
import { dateSpan } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';
import type { Place } from '../reading/place.js';

const STEP = /[+-]\d*[yMwdhHms]|\/[yMwdhHms]/g;

/** The instants that a date of the language stands for. The end is exclusive. */
export function spanOf(
  date: string,
  now: number,
  zone: string,
  place: Place,
): { start: number; end: number } {
  try {
    const span = dateSpan(date, now, zone);
    return 'code' in span ? place.fail(span) : span;
  } catch (thrown) {
    if (!(thrown instanceof SetupError)) throw thrown;
    return place.invalid(`${quote(zone)} is not a time zone.`);
  }
}

/** Splits `-1M/d` into `-1M` and `/d`. A step without an amount moves by one. */
export function stepsOf(math: string, place: Place): string[] {
  const steps = math.match(STEP) ?? [];
  if (steps.join('') !== math) place.invalid(`${quote(math)} is not date math such as -1M/d.`);
  return steps.map((step) => step.replace(/^([+-])(?=\D)/, (sign) => `${sign}1`));
}

export function dateMath(
  anchor: number,
  math: string,
  roundsUp: boolean,
  zone: string,
  place: Place,
): number {
  return stepsOf(math, place).reduce((instant, step) => {
    const { start, end } = spanOf(`now${step}`, instant, zone, place);
    return roundsUp ? end - 1 : start;
  }, anchor);
}

export function plainZone(zone: string): string {
  return /^(?:Z|(?:Etc\/)?(?:UTC|GMT)|[+-]00(?::?00)?)$/i.test(zone) ? 'UTC' : zone;
}
