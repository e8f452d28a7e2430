import * as assert from 'uvu/assert';
import { branch, query, rejection, times, where } from '../../../../test/support/compilers.js';
import { FUNNELS, records } from '../world.js';
import { sameAsFile } from './same-as-file.js';

export function funnelTests(test, world) {
  /** Each step is its text, and the queries for alone, remaining and without. `''` is everyone. */
  async function check(input, expected, on = world()) {
    const count = (text) => (text === '' ? on.count('not set []') : on.count(text));
    const { steps } = await on.funnel(input);
    const counted = [];
    for (const [text, ...queries] of expected) {
      counted.push([text, ...(await Promise.all(queries.map(count)))]);
    }
    assert.equal(
      steps.map(({ text, alone, remaining, without }) => [text, alone, remaining, without]),
      counted,
    );
    return steps;
  }

  test('each number is the count of a query', async () => {
    const [a, b, c] = ['not sex = "F"', 'not tags = "a"', 'weight > 60 or smoker = true'];
    await check(`${a} and ${b} and (${c})`, [
      [a, a, a, `${b} and (${c})`],
      [b, b, `${a} and ${b}`, `${a} and (${c})`],
      [c, c, `${a} and ${b} and (${c})`, `${a} and ${b}`],
    ]);
    await check(c, [[c, c, c, '']]);
    assert.is((await world().funnel(a)).total, records.length);
  });

  test('a having opens, and its terms keep to one row', async () => {
    const [sex, bare] = ['sex = "F"', 'visit as v { site = "east" }'];
    const [a, b] = ['v.kind = "in"', 'drug { start >= v.start }'];
    const whole = `${sex} and ${bare} having (${a} and ${b})`;
    const steps = await check(whole, [
      [sex, sex, sex, `${bare} having (${a} and ${b})`],
      [bare, bare, `${sex} and ${bare}`, sex],
      [
        a,
        `${bare} having ${a}`,
        `${sex} and ${bare} having ${a}`,
        `${sex} and ${bare} having ${b}`,
      ],
      [b, `${bare} having ${b}`, whole, `${sex} and ${bare} having ${a}`],
    ]);
    assert.equal(
      steps.map(({ depth }) => depth),
      [0, 0, 1, 1],
    );
    const { pointer, column, endColumn } = steps[3];
    assert.equal(
      [pointer, whole.slice(column - 1, endColumn - 1)],
      ['/term/terms/1/having/terms/1', b],
    );
  });

  test('what remains never rises', async () => {
    const [bare, a] = ['visit as v {}', 'v.cost > 50'];
    const every = `every ${bare} having ${a}`;
    await check(every, [
      [bare, bare, bare, ''],
      [a, every, every, bare],
    ]);
    for (const closed of [`no ${bare} having ${a}`, `at most 1 ${bare} having ${a}`]) {
      await check(closed, [[closed, closed, closed, '']]);
    }
  });

  test('names stay in the steps, and a lone cohort opens', async () => {
    const define = 'let women = (sex = "F" and weight > 50)\nlet codes = ["a"]\n';
    const texts = async (text) =>
      (await world().funnel(define + text)).steps.map((step) => step.text);
    assert.equal(await texts('$women and tags in $codes'), ['$women', 'tags in $codes']);
    assert.equal(await texts('$women'), ['sex = "F"', 'weight > 50']);
  });

  test('JSON in any spelling has the steps of its text, however many', async () => {
    const terms = times(20, (at) => where('name', '-EQ', `Patient ${at}`));
    const { steps } = await world().funnel(query(branch('AND', terms)));
    const { text, alone, remaining, without } = steps[19];
    assert.equal([text, alone, remaining, without], ['name != "Patient 19"', 159, 140, 141]);
  });

  test('a hook that depends on the whole query is asked for each number', async () => {
    const unlessNamed = {
      name: 'living-by-default',
      setup: (hooks) =>
        hooks.parse.tap('living', (whole) => {
          if (JSON.stringify(whole).includes('status')) return undefined;
          return query(branch('and', [where('status', 'eq', 'alive'), whole.term]));
        }),
    };
    const [a, b] = ['sex = "F"', 'status = "dead"'];
    const expected = [
      [a, a, a, b],
      [b, b, `${a} and ${b}`, a],
    ];
    await check(`${a} and ${b}`, expected, world({ extra: [unlessNamed] }));
  });

  test('a guard that demands a term refuses the numbers without it', async () => {
    const demanding = {
      name: 'demanding',
      setup: (hooks) =>
        hooks.parse.tap('demanding', (whole, { report }) => {
          const [first] = whole.term.terms ?? [whole.term];
          if (first.params?.[0].id !== 'clinic')
            report({ code: 'no-clinic', message: 'Name one.' });
        }),
    };
    const guarded = world({ extra: [demanding] });
    const { message } = await rejection(guarded.funnel('clinic = "north" and sex = "F"'));
    assert.match(message, 'The total counts all records, which is refused. Name one.');
  });

  test('a funnel is that of a file', async () => {
    for (const text of FUNNELS) await sameAsFile(world, (on) => on.funnel(text), text);
  });
}
