// Plays a reader who knows the rules and every key, and tries to solve a reply for a small count.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { times } from '../../../test/support/compilers.js';
import { censorBreakdown } from '../src/table/small-counts/breakdown.js';
import { censorFunnel } from '../src/table/small-counts/funnel.js';

const { HARVESTQL_RUNS = 1000, HARVESTQL_SEED = 1 } = process.env;
const RUNS = { numRuns: Number(HARVESTQL_RUNS), seed: Number(HARVESTQL_SEED) };

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const isSmall = (count, least) => count > 0 && count < least;

/** Every way to spread at most `most` records over the cells. */
function* tables(cells, most) {
  if (cells === 0) return yield [];
  for (let first = 0; first <= most; first++) {
    for (const rest of tables(cells - 1, most - first)) yield [first, ...rest];
  }
}

/** A count is given away if it is small, and the same in all the tables that give one reply. */
function assertNothingPinned(cells, most, least, replyOf, countsOf) {
  const byReply = new Map();
  for (const table of tables(cells, most)) {
    const [reply, counts] = [JSON.stringify(replyOf(table)), countsOf(table)];
    const known = byReply.get(reply) ?? { counts, total: sum(table) };
    const agreed = counts.map((count, at) => (count === known.counts[at] ? count : NaN));
    byReply.set(reply, { counts: agreed, total: Math.min(known.total, sum(table)) });
  }
  // Nearer to the bound, a table's rivals may not have been tried.
  const judged = [...byReply].filter(([, { total }]) => total <= most - 2 * least);
  assert.ok(judged.length > 5);
  for (const [reply, { counts }] of judged) {
    assert.not.ok(
      counts.some((count) => isSmall(count, least)),
      `${reply} gives away ${counts}`,
    );
  }
}

function breakdownOf(counts, keys, { total = sum(counts), limit = 1000 } = {}): any {
  const all = counts.map((count, at) => ({ key: keys[at], count })).filter(({ count }) => count);
  const listed = all.toSorted((a, b) => b.count - a.count).slice(0, limit);
  const others = all.filter((group) => !listed.includes(group)).map(({ count }) => count);
  const overlaps = total < sum(counts);
  return {
    total,
    by: [],
    groups: all.filter((group) => listed.includes(group)),
    overlaps,
    stats: [{ field: 'x', min: counts[0], mean: counts[1], max: counts[2] }],
    ...(others.length > 0 && { rest: { groups: others.length, count: sum(others) } }),
  };
}

test('no cell of a breakdown follows from its reply, in one dimension or two', () => {
  const shapes = [
    [['a'], ['b']],
    [['a'], ['b'], [null]],
    [
      ['a', 1],
      ['a', 2],
      ['b', 1],
      ['b', 2],
    ],
  ];
  for (const keys of shapes) {
    for (const least of [3, 5]) {
      for (const limit of [1, 2, 1000]) {
        const replyOf = (table) =>
          censorBreakdown(breakdownOf(table, keys, { limit: limit + 1 }), least, limit);
        const most = keys.length === 4 ? 2 * least + 13 : 36;
        assertNothingPinned(keys.length, most, least, replyOf, (table) => [...table, sum(table)]);
      }
    }
  }
});

test('nor does one where a record may be in two groups', () => {
  const replyOf = ([a, b, both]) =>
    censorBreakdown(
      breakdownOf([a + both, b + both], [['a'], ['b']], { total: a + b + both }),
      4,
      9,
    );
  const countsOf = ([a, b, both]) => [a, b, both, a + both, b + both, a + b + both];
  assertNothingPinned(3, 32, 4, replyOf, countsOf);
});

/**
 * The records are counted by the steps that they pass, which are the bits of a cell's number. Each
 * number of the funnel is a mask of the steps that it needs.
 */
function masksOf(depths) {
  const all = 2 ** depths.length - 1;
  const ownerOf = (at) => (depths[at] === 0 ? at : ownerOf(at - 1));
  return depths.map((_, at) => ({
    alone: (1 << at) | (1 << ownerOf(at)),
    remaining: 2 ** (at + 1) - 1,
    without:
      all - sum(depths.map((_, other) => (other === at || ownerOf(other) === at ? 1 << other : 0))),
  }));
}

const passing = (table, mask) => sum(table.filter((_, cell) => (cell & mask) === mask));

function funnelOf(table, depths): any {
  const steps = masksOf(depths).map((masks, at) => ({
    depth: depths[at],
    ...Object.fromEntries(Object.entries(masks).map(([key, mask]) => [key, passing(table, mask)])),
  }));
  return { total: sum(table), steps };
}

/** Weights for the cells that make each of the rows add up to 0, and no other sum but by chance. */
function weightsOutside(rows, size) {
  const basis = [];
  const reduced = (vector) =>
    basis.reduce((rest, unit) => {
      const share = sum(rest.map((value, at) => value * unit[at]));
      return rest.map((value, at) => value - share * unit[at]);
    }, vector);
  for (const row of rows) {
    const rest = reduced(row);
    const length = Math.hypot(...rest);
    if (length > 1e-9) basis.push(rest.map((value) => value / length));
  }
  return reduced(times(size, (at) => 1000 * Math.sin(1 + at * at)));
}

/** The small counts of sets of cells that are a linear combination of the numbers shown. */
function solve(reply, table, depths, cells, least) {
  const shown = masksOf(depths).flatMap((masks, at) =>
    Object.keys(masks).flatMap((key) => (reply.steps[at][key] === null ? [] : masks[key])),
  );
  const rows = [...shown, ...(reply.total === null ? [] : [0])].map((mask) =>
    cells.map((cell) => Number((cell & mask) === mask)),
  );
  const weights = weightsOutside(rows, cells.length);
  const found = [];
  (function extend(from, count, weight, set) {
    if (count >= least) return;
    if (count > 0 && Math.abs(weight) < 1e-8) found.push(set);
    for (let at = from; at < cells.length; at++) {
      extend(at + 1, count + table[cells[at]], weight + weights[at], [...set, cells[at]]);
    }
  })(0, 0, 0, []);
  return found;
}

const SHAPES = [
  [0],
  [0, 0],
  [0, 1],
  [0, 0, 0],
  [0, 1, 1],
  [0, 1, 0],
  [0, 0, 1],
  [0, 0, 0, 0],
  [0, 0, 1, 1],
  [0, 1, 0, 1],
  [0, 1, 1, 0],
  [0, 0, 0, 0, 0],
];

test('no small count is a sum or a difference of the numbers of a funnel', () => {
  const size = fc.oneof(fc.nat(4), fc.nat(30), fc.integer({ min: 5, max: 900 }));
  const sizes = fc.array(size, { minLength: 32, maxLength: 32 });
  let solvedUncensored = 0;
  fc.assert(
    fc.property(fc.constantFrom(...SHAPES), sizes, (depths, drawn) => {
      // The reader knows that a term needs its concept.
      const isPossible = (cell) =>
        masksOf(depths).every(({ alone }, at) => !(cell & (1 << at)) || (cell & alone) === alone);
      const cells = times(2 ** depths.length, (cell) => cell).filter(isPossible);
      const table = times(2 ** depths.length, (cell) => (cells.includes(cell) ? drawn[cell] : 0));
      const funnel = funnelOf(table, depths);
      const reply = censorFunnel(funnel, 5);
      const solved = solve(reply, table, depths, cells, 5);
      assert.equal(solved, [], JSON.stringify({ table, reply, solved }));
      // One step may imply another, which makes any difference a count.
      const numbers = [
        reply.total,
        ...reply.steps.flatMap((s) => [s.alone, s.remaining, s.without]),
      ];
      const shown = [0, ...numbers.filter((number) => number !== null)];
      assert.not.ok(shown.some((a) => shown.some((b) => isSmall(a - b, 5))));
      solvedUncensored += Math.sign(solve(funnel, table, depths, cells, 5).length);
    }),
    { ...RUNS, includeErrorInReport: true },
  );
  assert.ok(solvedUncensored > RUNS.numRuns / 5, 'the solver finds what is not hidden');
});

test('nor does one follow from which numbers of a funnel are hidden', () => {
  for (const depths of [[0], [0, 0]]) {
    const replyOf = (table) => censorFunnel(funnelOf(table, depths), 4);
    const countsOf = (table) => [...table, ...table.map((_, mask) => passing(table, mask))];
    assertNothingPinned(2 ** depths.length, 24, 4, replyOf, countsOf);
  }
});

test('what is large, and far from the other numbers, stays', () => {
  for (const depths of SHAPES) {
    const funnel = funnelOf(
      times(2 ** depths.length, (cell) => 10 * (cell + 1) ** 2),
      depths,
    );
    assert.equal(censorFunnel(funnel, 5), funnel);
  }
  const { groups, rest } = censorBreakdown(breakdownOf([9, 3, 4, 5], ['a', 'b', 'c', 'd']), 5, 9);
  assert.equal([groups.map(({ key }) => key), rest], [['a', 'd'], { groups: null, count: 7 }]);
});

test.run();
