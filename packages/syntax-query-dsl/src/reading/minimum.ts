import { upTo } from './engines.js';
import { textOf } from './members.js';
import type { Place } from './place.js';

const AMOUNT = /^([+-]?\d{1,9})(%?)$/;

/** How many of so many optional clauses a `minimum_should_match` asks for. */
export function minimumOf(place: Place, optional: number): number {
  const minimum = Math.max(0, compute(place, optional));
  if (minimum <= optional) return minimum;
  if (place.on(upTo(2), 'a minimum above the number of optional clauses is lowered to it')) {
    return optional;
  }
  place.never(`it asks for ${minimum} of ${optional} optional clauses`);
  return minimum;
}

function compute(place: Place, optional: number): number {
  const written = textOf(place)
    .trim()
    .replace(/\s*<\s*/g, '<');
  if (!written.includes('<')) return amount(written, optional, place);
  // "3<90%": up to three are all needed, and of more than three, 90%.
  let minimum = optional;
  for (const step of written.split(' ')) {
    const [, above, share = ''] = /^(\d+)<(.*)$/.exec(step) ?? [];
    const asked = amount(share, optional, place);
    if (optional <= Number(above)) break;
    minimum = Math.max(0, asked);
  }
  return minimum;
}

function amount(written: string, optional: number, place: Place): number {
  const [, digits, percent] = AMOUNT.exec(written) ?? [];
  if (digits === undefined) place.invalid('This is no minimum such as 2, -1, "75%" or "3<90%".');
  // Engines take the share in single precision.
  const share = Math.fround(optional * Number(digits) * Math.fround(0.01));
  const size = percent ? share : Number(digits);
  return size < 0 ? optional + Math.trunc(size) : Math.trunc(size);
}
