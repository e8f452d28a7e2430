import { join } from '../naive-evaluator.js';
import { RECORD_COUNT } from './random-records.js';
import { FIELDS, SEASONS, typeAt, VALUES } from './world.js';

const KINDS = { day: 'date', integer: 'number', double: 'number' };
const kindOf = (id) => KINDS[typeAt(id)] ?? typeAt(id);
const alike = (id) => FIELDS.filter((other) => kindOf(other) === kindOf(id));
const holdsDays = (paths, id) => paths.some((path) => typeAt(join(path, id)) === 'day');

export const COMPARABLE = FIELDS.filter((id) => id !== 'note');
export const DATES = alike('start');

const BY_CALENDAR = ['1d', '1d', '-1d', '2d', '0d', '30d', '-1w', '1M', '-1M', '1y', '-1y'];
const BY_CLOCK = ['1h', '-1h', '24h', '-23h', '30m', '1s'];
const BOUNDS = ['gt', 'gte', 'lt', 'lte'];

/**
 * A param on the rows at `paths`: several, where a name stands for a union's row.
 * `scope.names` gives the paths of each name, and `scope.define` takes new definitions.
 */
export function randomParam(paths, scope) {
  const { chance } = scope.dice;
  const sign = chance(0.15) ? '-' : '';
  const test = chance(scope.referring) ? relation(paths, scope) : plainTest(scope);
  return { ...test, operator: sign + test.operator };
}

function written(id, { pick }) {
  if (kindOf(id) !== 'date') return pick(VALUES[typeAt(id)]);
  return pick(pick(SEASONS)).slice(0, pick([10, 10, 7, 4]));
}

function listOf(values, { dice, define }) {
  if (dice.chance(0.6)) return values;
  const list = `list${Object.keys(define).length}`;
  define[list] = values;
  return { list };
}

function plainTest(scope) {
  const { between, chance, pick, several } = scope.dice;
  if (chance(0.03)) {
    const ids = several(20, 30, () => String(between(0, RECORD_COUNT)));
    return { operator: 'set', value: listOf(ids, scope) };
  }
  const id = pick([...FIELDS, 'code', 'kind']);
  const value = () => written(id, scope.dice);
  if (chance(0.1)) return { id, operator: pick(['defined', 'undefined']) };
  if (id === 'note') return { id, operator: 'match', value: pick(['ear', 'pain']) };
  if (id === 'ok' || (kindOf(id) === 'keyword' && chance(0.5))) {
    return { id, operator: 'eq', value: value() };
  }
  if (kindOf(id) === 'keyword' || chance(0.2)) {
    return { id, operator: 'one', value: listOf(several(2, 4, value), scope) };
  }
  return { id, operator: pick(BOUNDS), value: value() };
}

function relation(paths, scope) {
  const { chance, pick } = scope.dice;
  const id = pick([...COMPARABLE, ...DATES, ...DATES]);
  const names = Object.keys(scope.names);
  const anyName = () => (chance(0.6) ? (scope.outer ?? 'record') : pick(names));
  const anyField = () => (chance(0.6) ? id : pick(alike(id)));
  const to = (name = anyName(), field = anyField()) => {
    const hasDays = holdsDays(paths, id) || holdsDays(scope.names[name], field);
    return { ref: `${name}.${field}`, ...arithmetic(kindOf(id), hasDays, scope.dice) };
  };
  if (id === 'ok') return { id, operator: 'eq', value: to() };
  if (chance(0.6)) {
    const ids = kindOf(id) !== 'date' && chance(0.1) ? alike(id) : id;
    return { id: ids, operator: pick(['eq', 'eq', ...BOUNDS]), value: to() };
  }
  const [name, field] = [anyName(), anyField()];
  const other = () => pick([to(), written(id, scope.dice), null]);
  const ends = [to(name, field), chance(0.7) ? to(name, field) : other()];
  return { id, operator: 'range', value: chance(0.5) ? ends : ends.reverse() };
}

function arithmetic(kind, hasDays, { chance, pick }) {
  if (kind === 'number') {
    return {
      ...(chance(0.3) && { times: pick([1.5, 2, -1, 0.5, 0]) }),
      ...(chance(0.4) && { plus: pick([0.3, 1, -1, -0.3]) }),
    };
  }
  if (kind !== 'date') return {};
  return {
    ...(chance(0.6) && { plus: pick(hasDays || chance(0.6) ? BY_CALENDAR : BY_CLOCK) }),
    ...(chance(0.2) && { round: pick(['d', 'd', 'M', 'y']) }),
  };
}

/** The commonest relation: a date from some time before a row's date to some time after it. */
export function randomWindow(paths, scope) {
  const { chance, pick } = scope.dice;
  const [id, field] = [pick(DATES), pick(DATES)];
  const hasDays = holdsDays(paths, id) || holdsDays(scope.names[scope.outer], field);
  const moves = hasDays || chance(0.6) ? BY_CALENDAR : BY_CLOCK;
  const end = (isBack) => ({
    ref: `${scope.outer}.${field}`,
    ...(chance(0.7) && { plus: pick(moves.filter((move) => move.startsWith('-') === isBack)) }),
    ...(chance(0.1) && { round: pick(['d', 'M']) }),
  });
  return { id, operator: 'range', value: [end(chance(0.8)), end(false)] };
}
