import { diceOf } from './dice.js';
import { MAPPING, ROW_PATHS, SEASONS, TIMES, typeAt, VALUES } from './world.js';

export const RECORD_COUNT = 48;

/** The memory target indexes a list of more than 16 rows. */
const LONG = [17, 22] as const;

export function randomRecords(seed) {
  const { chance, pick, several } = diceOf(seed);

  /** Now and then in another spelling, which an engine reads as the same value. */
  function valueOf(type, season) {
    if (type === 'day') return pick(season);
    if (type !== 'date') {
      const value = pick(VALUES[type]);
      return chance(0.9) ? value : value === '1' ? 1 : String(value);
    }
    const text = `${pick(season)}T${pick(TIMES)}Z`;
    if (chance(0.8)) return text;
    const ahead = new Date(Date.parse(text) + 7_200_000).toISOString().replace('Z', '+02:00');
    return pick([Date.parse(text), ahead, text.slice(0, -1)]);
  }

  function fieldOf(path, { properties }: any, style) {
    const one = () =>
      properties ? objectOf(path, properties, style) : valueOf(typeAt(path), style.season);
    if (!ROW_PATHS.includes(path)) {
      if (properties || chance(0.85)) return one();
      return chance(0.2) ? null : several(0, 3, one);
    }
    if (style.long.includes(path)) return several(...LONG, one);
    if (chance(0.1)) return pick([one(), [{}], null]);
    return several(0, path.includes('.') ? 2 : 4, one);
  }

  function objectOf(parent, properties, style) {
    const entries = Object.entries(properties)
      .filter(() => chance(0.9))
      .map(([name, field]) => [name, fieldOf(parent ? `${parent}.${name}` : name, field, style)]);
    return Object.fromEntries(entries);
  }

  const longLists = [
    ['dx', 'lab'],
    ['lab', 'visit'],
    ['obs', 'dx', 'chart.entry'],
    ['visit.step', 'obs.item'],
  ];
  return Array.from({ length: RECORD_COUNT }, (_, index) => {
    const style = { season: pick(SEASONS), long: longLists[index] ?? [] };
    const fields = index === RECORD_COUNT - 1 ? {} : objectOf('', MAPPING, style);
    const clinic = index % 3 === 2 ? 'south' : 'north';
    return { _id: String(index), _source: { ...fields, clinic } };
  });
}
