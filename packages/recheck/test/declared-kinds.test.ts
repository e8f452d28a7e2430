import {
  constant,
  defineOperator,
  definePlugin,
  native,
  nodesOf,
  schemaFromMapping,
} from 'harvestql';
import { erasearch, es2, es7, esql, memory } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, errorsOf, outputOf, query, where } from '../../../test/support/compilers.js';

// The planner believes `writes`, so each of our targets must list exactly what it can write.

const [keyword, date] = [{ type: 'keyword' }, { type: 'date' }];
const dx = { type: 'nested', properties: { code: keyword, day: date } };
const schema = schemaFromMapping({
  properties: { sex: keyword, dob: date, note: { type: 'text' }, dx },
});

const SAMPLES = {
  and: 'sex = "F" and dob > 2000',
  or: 'sex = "F" or dob > 2000',
  not: 'not sex = "F"',
  nested: 'dx { code = "a" }',
  count: 'at least 2 dx { code = "a" }',
  constant: query(where('sex', 'never')),
  ids: query(where(undefined, 'set', ['1'])),
  exists: 'sex defined',
  terms: 'sex = "F"',
  range: 'dob > 2000',
  text: 'note phrase "a b"',
  pattern: 'sex prefix "F"',
  native: query(where('sex', 'own')),
  rows: 'first dx by day {}',
  named: 'first dx by day as d {} having d.code = "a"',
  compare: 'dx { day > record.dob }',
};

const TARGETS = [es7(), es2(), es2({ legacy: true }), esql({ index: 'a' }), erasearch(), memory()];

const clauses = {
  es2: { match_all: {} },
  es7: { match_all: {} },
  esql: 'true',
  erasearch: { match_all: {} },
  memory: () => true,
};
const own = defineOperator({
  name: 'own',
  summary: 'Has a clause for each target.',
  lower: ({ field }) => native(field, clauses),
});
const never = defineOperator({ name: 'never', summary: 'Fails.', lower: () => constant(false) });
const extra = [definePlugin({ name: 'own', operators: [own, never] })];

for (const target of TARGETS) {
  test(`${target.name} writes each kind of node that it declares, and refuses the others`, () => {
    const compiler = compilerWith({ schema, target, extra });
    for (const kind of target.writes) assert.ok(kind in SAMPLES, `no sample of ${kind}`);
    for (const [kind, sample] of Object.entries(SAMPLES)) {
      const { ok, condition, diagnostics } = compiler.prepare(sample) as any;
      assert.ok(ok, JSON.stringify(diagnostics));
      assert.ok(
        nodesOf(condition).some((node) => node.kind === kind),
        `the sample has no ${kind}`,
      );
      if (target.writes.includes(kind)) assert.ok(outputOf(compiler, sample), kind);
      else assert.match(errorsOf(compiler, sample)[0].code, /needs-recheck|unsupported-by-target/);
    }
  });
}

test.run();
