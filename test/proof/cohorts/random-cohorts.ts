import { isWithin, join } from '../naive-evaluator.js';
import { diceOf } from './dice.js';
import { COMPARABLE, DATES, randomParam, randomWindow } from './random-params.js';
import { NESTED, ROW_PATHS, ZONES } from './world.js';

/** Valid queries over all that counts and relates rows, each with a time zone. */
export function randomCohorts(seed, length) {
  const dice = diceOf(seed);
  return Array.from({ length }, () => {
    // Some have no reference, order or declared row, so that an engine can run them alone.
    const isPlain = dice.chance(0.25);
    const scope = {
      dice,
      define: {},
      names: { record: [''] },
      rowPaths: isPlain || dice.chance(0.4) ? NESTED.filter((p) => p !== 'obs.step') : ROW_PATHS,
      referring: isPlain ? 0 : 0.4,
    };
    const term = termOf(scope, dice.pick([1, 2, 2, 3]));
    const define = Object.keys(scope.define).length > 0 && { define: scope.define };
    return { query: { type: 'query', ...define, term }, zone: dice.pick(ZONES) };
  });
}

function branchOf({ dice }, make) {
  const operator = dice.pick(['and', 'and', 'or', 'or', 'not', 'not', 'some']);
  const terms =
    operator === 'not' ? dice.several(1, 1 + dice.chance(0.3), make) : dice.several(2, 3, make);
  if (operator !== 'some') return { type: 'branch', operator, terms };
  return { type: 'branch', operator: 'or', minimum: dice.between(2, terms.length), terms };
}

function termOf(scope, depth) {
  const { chance } = scope.dice;
  if (depth > 0 && chance(0.3)) return branchOf(scope, () => termOf(scope, depth - 1));
  if (depth > 0 && chance(0.06)) return cohortOf(scope, depth);
  if (chance(scope.outer ? 0.25 : 0.05)) return rowTestOf(scope);
  return quantified(rowsOf(scope, depth).term, scope);
}

/** Its rows take the names that the query around it has taken, and must not see those. */
function cohortOf(scope, depth) {
  const term = termOf({ ...scope, names: { record: [''] }, outer: undefined }, depth - 1);
  const name = `cohort${Object.keys(scope.define).length}`;
  scope.define[name] = term;
  return { type: 'cohort', name };
}

/** A test of the record or of a named row. */
function rowTestOf(scope) {
  const name = scope.dice.pick([scope.outer ?? 'record', ...Object.keys(scope.names)]);
  const params = paramsOf(scope.names[name], scope, 1);
  return { type: 'concept', concept: name === 'record' ? '' : name, params };
}

/** The lists inside all of these rows, by their path from there. */
const listsIn = (paths, { rowPaths }) =>
  rowPaths
    .filter((path) => path !== paths[0] && isWithin(path, paths[0]))
    .map((path) => path.slice(paths[0] && paths[0].length + 1))
    .filter((list) => paths.every((path) => rowPaths.includes(join(path, list))));

function paramsOf(paths, scope, least) {
  const { chance, pick, several } = scope.dice;
  const lists = listsIn(paths, scope);
  const list = lists.length > 0 && chance(0.25) && pick(lists);
  function one() {
    if (chance(0.12)) return branchOf(scope, one);
    if (!list || chance(0.3)) return randomParam(paths, scope);
    const inner = paths.map((path) => join(path, list));
    const { id, ...test } = randomParam(inner, scope);
    return id ? { id: join(list, [id].flat()[0]), ...test } : test;
  }
  return several(least, list || chance(0.4) ? 2 : 1, one);
}

function rowsOf(scope, depth, unions = 2) {
  const { chance, pick, several } = scope.dice;
  const as = `r${Object.keys(scope.names).length}`;
  const naming = (paths) => ({ ...scope, names: { ...scope.names, [as]: paths } });
  let term, paths;
  if (unions > 0 && chance(0.15)) {
    const members = several(1, 3, () => rowsOf(scope, depth - 1, unions - 1));
    paths = members.flatMap((member) => member.paths);
    term = { type: 'union', terms: members.map((member) => member.term) };
  } else {
    const named = scope.outer && listsIn(scope.names[scope.outer], scope).length > 0 && chance(0.5);
    const list = pick(listsIn(named ? scope.names[scope.outer] : [''], scope));
    paths = named ? scope.names[scope.outer].map((path) => join(path, list)) : [list];
    const params = paramsOf(paths, naming(paths), 0);
    if (scope.outer && chance(scope.referring)) params.push(randomWindow(paths, scope));
    term = { type: 'concept', concept: named ? `${scope.outer}.${list}` : list, params };
  }
  if (chance(scope.referring * 0.7)) {
    const by = several(1, 2, () => pick([...COMPARABLE, ...DATES]));
    term[pick(['first', 'last'])] = by[1] && by[1] !== by[0] ? by : by[0];
  }
  if (depth > 0 && chance(0.75)) term.having = termOf({ ...naming(paths), outer: as }, depth - 1);
  if (JSON.stringify(term).includes(`"${as}`) || term.having) term.as = as;
  return { term, paths };
}

function quantified(term, scope) {
  const { between, chance, pick } = scope.dice;
  if (chance(0.4)) return term;
  if (chance(0.45)) {
    const mayBeEvery = term.having || !(term.first || term.last || term.type === 'union');
    return { ...term, quantifier: pick(mayBeEvery ? ['none', 'every'] : ['none']) };
  }
  const min = pick([0, 1, 1, 2, 2, 3, 8]);
  const count = pick([{ min: min || 2 }, { max: min }, { min, max: min + between(0, 2) }]);
  if (chance(scope.referring)) count.distinct = pick([...COMPARABLE, ...DATES]);
  if (DATES.includes(count.distinct) && chance(0.6)) count.round = pick(['d', 'd', 'M', 'y']);
  return { ...term, count };
}
