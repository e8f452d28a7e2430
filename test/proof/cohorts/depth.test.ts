// Each of these would overflow the stack or never end if the work doubled at each level.
import { planRecheck } from '@harvestql/recheck';
import { memory, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, errorsOf, outputOf, times } from '../../support/compilers.js';
import { optionsIn } from './cases.js';

const limits = { maxDepth: 600 };
const engine = compilerWith({ ...optionsIn('UTC'), limits });
const inMemory = compilerWith({ ...optionsIn('UTC'), limits, target: memory() });

const row = (day) => ({ code: 'a', start: `2018-01-0${day}`, time: `2018-01-0${day}` });
const record = { ...row(1), lab: [row(1), row(2)], dx: [row(3)], obs: [row(1), row(1)] };

/** `link` gets a row's name, the name of the row around it, and the text inside it. */
const chain = (levels, link, end = 'lab { code = "a" }') =>
  times(levels, (at) => levels - at).reduce(
    (inner, n) => link(`r${n}`, n > 1 ? `r${n - 1}` : 'record', inner),
    end,
  );

const LINKS = {
  windows: (r, o, t) => `lab as ${r} { time >= ${o}.time } having ${t}`,
  every: (r, o, t) => `every lab as ${r} { time >= ${o}.time } having ${t}`,
  'counts with two ends': (r, _, t) => `1..3 lab as ${r} {} having ${t}`,
  'orders of declared rows': (r, o, t) =>
    `first obs by time as ${r} { code = ${o}.code } having ${t}`,
  'negations and branches': (r, _, t) => `lab as ${r} {} having not (code = "b" or not ${t})`,
  'every of a union': (r, _, t) => `every union(lab {}, dx {}) as ${r} having ${t}`,
  'ordered unions': (_, __, t) => `first union(${t}, dx {}) by start`,
};

for (const [name, link] of Object.entries(LINKS)) {
  test(`127 levels of ${name} are explained, planned and run, and 500 are refused`, () => {
    const text = chain(127, link);
    assert.is(errorsOf(engine, text)[0].code, 'needs-recheck');
    assert.ok(engine.explain(text).ok);
    assert.ok(engine.trace(text).steps.length > 0);
    assert.is(outputOf(inMemory, toText((engine.parse(text) as any).query))(record, '1'), true);
    const plan: any = planRecheck(engine.prepare(text) as any);
    assert.ok(plan.ok, JSON.stringify(plan.diagnostics));
    assert.ok(plan.recheck.narrow([{ id: '1', source: record }], 16).search);
    assert.is(errorsOf(engine, chain(500, link))[0].code, 'input-limit');
  });
}

test('the same limit holds for JSON, and for definitions as they are written out', () => {
  const lab = { type: 'concept', concept: 'lab', params: [] };
  const nest = (wrap) => ({ type: 'query', term: times(129, () => 0).reduce(wrap, lab) });
  const lets = times(129, (n) => `let c${n + 1} = (lab as l {} having $c${n})`).join('\n');
  for (const query of [
    nest((having) => ({ ...lab, having })),
    nest((term) => ({ type: 'union', terms: [term] })),
    `let c0 = (lab {})\n${lets}\n$c129`,
  ]) {
    assert.match(errorsOf(inMemory, query)[0].message, '128 levels of "having" and unions');
  }
});

test('definitions that double at each level are refused', () => {
  const lets = times(60, (n) => `let c${n + 1} = ($c${n} and not $c${n})`).join('\n');
  const compiler = compilerWith({ ...optionsIn('UTC'), limits: { maxTerms: 5000 } });
  assert.is(errorsOf(compiler, `let c0 = (lab {})\n${lets}\n$c60`)[0].code, 'input-limit');
});

// Without a mapping, rows can lie inside rows without end.
const unmapped = compilerWith({ target: memory() });
const below = (outer) => (outer === 'record' ? 'a' : outer);

test('counts with two ends, inside each other, do not double the query at each level', () => {
  const text = chain(
    60,
    (r, o, t) => `1..2 ${below(o)}.x as ${r} {} having ${t}`,
    'r60.code = "a"',
  );
  const deep = (end) => ({ a: times(60, () => 0).reduce((x) => ({ x }), end) });
  const selects = outputOf(unmapped, text);
  assert.equal([selects(deep({ code: 'a' })), selects(deep({ code: 'b' }))], [true, false]);
  assert.is(errorsOf(compilerWith(), text)[0].code, 'needs-recheck');
});

test('a name whose paths double at each level is refused', () => {
  const link = (r, o, t) => `union(${below(o)}.x {}, ${below(o)}.y {}) as ${r} having ${t}`;
  assert.match(errorsOf(unmapped, chain(60, link, 'r60.code = "a"'))[0].message, '128 paths');
});

test.run();
