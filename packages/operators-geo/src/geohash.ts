export interface Box {
  readonly north: number;
  readonly south: number;
  readonly west: number;
  readonly east: number;
}

const DIGITS = '0123456789bcdefghjkmnpqrstuvwxyz';
/** Engines read no more of a geohash. */
const LONGEST = 12;

/** The cell that a geohash names. Gives nothing for any other value. */
export function geohashCell(value: unknown): Box | undefined {
  if (typeof value !== 'string' || !/^[0-9b-hjkmnp-z]+$/.test(value)) return undefined;
  const bits = [...value.slice(0, LONGEST)].flatMap((digit) => [
    ...DIGITS.indexOf(digit).toString(2).padStart(5, '0'),
  ]);
  function span(parity: number, limit: number): [number, number] {
    const own = bits.filter((_, at) => at % 2 === parity);
    const size = (2 * limit) / 2 ** own.length;
    const start = Number.parseInt(own.join(''), 2) * size - limit;
    return [start, start + size];
  }
  const [[west, east], [south, north]] = [span(0, 180), span(1, 90)];
  return { north, south, west, east };
}
