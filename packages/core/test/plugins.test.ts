import {
  and,
  basicOperators,
  constant,
  createCompiler,
  defineOperator,
  es2,
  es7,
  exists,
  memory,
  native,
  nested,
  range,
  rangeOperators,
  SetupError,
  terms,
  textSyntax,
} from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  assertSameIds,
  compilerWith,
  errorOf,
  idsInMemory,
  outputOf,
  schema,
} from '../../../test/support/compilers.js';

const tapping = (name, stage, run, order?) => ({
  name,
  setup: (hooks) => hooks[stage].tap({ name: 'any', stage: order }, run),
});
const offering = (lower, more = {}) => ({
  name: 'mine',
  operators: [{ name: 'op', summary: 'Tests.', lower, ...more }],
});
const fail = () => {
  throw new Error('boom');
};

function setupError(options) {
  try {
    compilerWith(options);
  } catch (error: any) {
    assert.instance(error, SetupError);
    return error.message;
  }
  return assert.unreachable('it was accepted');
}

test('a bad set-up throws at creation, and names who is at fault', () => {
  const clock = { now: () => new Date() };
  const faults: [object, RegExp][] = [
    [
      { extra: [offering(fail, { name: 'eq' })] },
      /"basic" and "mine" both define the operator "eq"/,
    ],
    [
      { extra: ['a', 'b'].map((name) => ({ name, services: { clock } })) },
      /"a" and "b" both replace the clock/,
    ],
    [{ extra: [{ name: 'a', services: { clok: clock } }] }, /"a" replaces "clok"/],
    [{ extra: [{ name: 'a', services: { clock: {} } }] }, /"a" gave an unusable service/],
    [{ extra: [offering(fail, { value: { tpye: 'number' } })] }, /"op" of plugin "mine".*tpye/],
    [{ extra: [offering(fail, { name: 'Op' })] }, /lower-case/],
    [{ extra: [offering(fail, { accepts: ['integer'] })] }, /"integer" is none of/],
    [{ extra: [{ name: 'a', setup: fail }] }, /"a" failed in its setup: boom/],
    [{ extra: [{ name: 'a', setup: async () => undefined }] }, /promise/],
    [{ plugins: [basicOperators] }, /Call it: basicOperators\(\)/],
    [{ target: es7 }, /must be a target/],
    [{ schema: { properties: {} } }, /schemaFromMapping/],
    [{ timezone: 'UTC' }, /Did you mean "timeZone"/],
    [{ timeZone: 'Oslo' }, /not a time zone/],
  ];
  for (const [options, pattern] of faults) assert.match(setupError(options), pattern);
});

test('hooks run in the order of stages, plugins and tap stages', () => {
  const seen: string[] = [];
  const spy = (name, stage, order?) => tapping(name, stage, () => void seen.push(name), order);
  const extra = [
    spy('e', 'emit'),
    spy('l2', 'lower'),
    spy('l1', 'lower', -1),
    spy('l3', 'lower'),
    spy('v', 'validate'),
    spy('p', 'parse'),
  ];
  outputOf(compilerWith({ extra }), 'a = 1');
  assert.equal(seen, ['p', 'v', 'l1', 'l2', 'l3', 'e']);
});

test('each hook can replace its result, and the trace says who did', () => {
  const extra = [
    tapping('renamer', 'parse', (query) =>
      JSON.parse(JSON.stringify(query).replace('gender', 'sex')),
    ),
    tapping('inverter', 'validate', ({ term }) => ({
      term: { type: 'branch', pointer: '', operator: 'not', terms: [term] },
    })),
    tapping('watcher', 'lower', (condition) => condition),
    tapping('sizer', 'emit', (body) => ({ ...body, size: 5 })),
  ];
  const compiler = compilerWith({ extra });
  assert.equal(outputOf(compiler, 'gender = "F"'), {
    query: { bool: { must_not: [{ term: { sex: 'F' } }] } },
    _source: false,
    size: 5,
  });
  assert.equal(
    compiler
      .trace('gender = "F" or gender = "M"')
      .steps.map(({ stage, changedBy = '' }) => `${stage} ${changedBy}`.trim()),
    [
      'parse',
      'parse text-syntax',
      'parse renamer',
      'validate',
      'validate inverter',
      'lower',
      'emit',
      'emit sizer',
    ],
  );
});

test('what a lower hook adds is read by type, and put in its row', () => {
  const adding = (make) => ({
    extra: [tapping('guard', 'lower', (condition, { field }) => and([condition, make(field)]))],
  });
  const added = adding((field) => range(field('visit.date'), { lte: 2019 }));
  assertSameIds(
    idsInMemory('sex = "F"', added),
    idsInMemory('sex = "F" and visit { date <= 2019 }'),
  );
  const misplaced = adding((field) => nested('visit', exists(field('sex'))));
  assert.is(errorOf(compilerWith({ schema, ...misplaced }), 'sex = "F"').code, 'field-outside-row');
  const missing = adding((field) => exists(field('tenant')));
  assert.match(
    errorOf(compilerWith({ schema, ...missing }), 'sex = "F"').message,
    'no field "tenant"',
  );
});

test('a tap that throws, or returns a promise, is reported with its plugin and stage', () => {
  for (const stage of ['parse', 'validate', 'lower', 'emit']) {
    const error = errorOf(compilerWith({ extra: [tapping('buggy', stage, fail)] }), 'a = 1');
    assert.is(error.message, `Plugin "buggy" failed in the ${stage} stage: boom`);
    assert.instance(error.cause, Error);
    assert.not.match(JSON.stringify(error), 'cause');
    const slow = compilerWith({ extra: [tapping('slow', stage, async () => fail())] });
    assert.match(
      errorOf(slow, 'a = 1').message,
      new RegExp(`"slow" failed in the ${stage} stage: .*promise`),
    );
  }
  for (const stage of ['validate', 'lower']) {
    assert.is(
      errorOf(compilerWith({ extra: [tapping('a', stage, () => null)] }), 'a = 1').code,
      'plugin-failed',
    );
  }
  const target = { name: 'broken', emit: fail };
  assert.match(
    errorOf(compilerWith({ target }), 'a = 1').message,
    'Target "broken" failed in the emit',
  );
});

test('an operator that fails, or lowers to nonsense, is reported at its param', () => {
  const lowerings = [
    fail,
    async () => fail(),
    () => undefined,
    ({ field }) => ({ term: { [field.path]: 1 } }),
    ({ field }) => range(field, {}),
    ({ field }) => range(field, { gt: NaN }),
    ({ field }) => range(field, { gt: 1, gte: 2 }),
    ({ field }) => range(field, { gt: 1, to: 2 } as any),
    ({ field }) => terms(field, [{ index: 'other' } as any]),
    ({ field }) => native(field, { es7: {} }),
  ];
  for (const lower of lowerings) {
    const { code, pointer } = errorOf(compilerWith({ extra: [offering(lower)] }), 'a = 1 or b op');
    assert.equal([code, pointer], ['plugin-failed', '/term/terms/1/params/0'], String(lower));
  }
});

test('a native clause serves its own targets, and is an error on the others', () => {
  const extra = [
    offering(({ field }) => native(field, { es2: { missing: { field: field.path } } })),
  ];
  assert.match(
    JSON.stringify(outputOf(compilerWith({ extra, target: es2({ legacy: true }) }), 'a op')),
    '"missing"',
  );
  for (const target of [es7(), memory()]) {
    const { code, pointer } = errorOf(compilerWith({ extra, target }), 'a op and b in []');
    assert.equal([code, pointer], ['unsupported-by-target', '/term/terms/0/params/0']);
  }
});

test("a stranger's operator gets negation, rows and exact integers without asking", () => {
  const within = defineOperator({
    name: 'within',
    summary: 'Lies within a distance of a number.',
    accepts: ['number'],
    value: {
      type: 'object',
      properties: { of: { type: 'number' }, by: { type: 'number' } },
      required: ['of', 'by'],
    },
    lower: ({ field, value }) =>
      range(field, { gte: value.of - value.by, lte: value.of + value.by }),
  });
  const extra = [{ name: 'within', operators: [within] }];
  const compiler = compilerWith({ extra, schema });
  assert.equal(
    outputOf(compiler, 'visits within { of: 20, by: 0.5 }'),
    outputOf(compiler, 'visits in 20..20'),
  );
  assertSameIds(
    idsInMemory('visit { vitals.pulse not within { of: 70, by: 10 } }', { extra }),
    idsInMemory('visit { vitals.pulse not in 60..80 }'),
  );
  assert.match(
    errorOf(compiler, 'mrn within { of: 9007199254740993, by: 1 }').message,
    'too many digits',
  );
});

test('services can be replaced or wrapped, for one compiler only', () => {
  let reads = 0;
  const services = {
    clock: { now: () => new Date(Date.UTC(2000 + reads++, 5)) },
    limits: (base) => ({ ...base, maxTerms: 5 }),
    fieldResolver: (base) => ({
      ...base,
      resolve: (concept, id) => base.resolve(concept, id === 'born' ? 'dob' : id),
    }),
    operatorRegistry: (base) => ({
      list: () => base.list().filter(({ operator }) => operator.name !== 'regexp'),
    }),
  };
  const custom = compilerWith({ schema, extra: [{ name: 'custom', services }] });
  const usual = compilerWith({ schema });
  assert.equal(outputOf(custom, 'born in now/y..now/y'), outputOf(usual, 'dob = 2000'));
  assert.is(reads, 1);
  assert.is(errorOf(custom, 'sex = "a" or sex = "b" or sex = "c"').code, 'input-limit');
  assert.is(errorOf(custom, 'sex regexp "a"').code, 'unknown-operator');
  assert.is(errorOf(usual, 'born = 2000').code, 'unknown-field');
  assert.is(usual.limits.maxTerms, 100_000);

  const stopped = compilerWith({
    extra: [{ name: 'stopped', services: { clock: { now: fail } } }],
  });
  assert.match(errorOf(stopped, 'a > now').message, 'Plugin "stopped" failed in the lower stage');
});

test('one plugin object serves several compilers, and an operator may test the record', () => {
  const plugins = [
    rangeOperators(),
    textSyntax(),
    offering(() => constant(true), { field: false }),
  ];
  assert.ok(outputOf(createCompiler({ plugins, target: memory() }), 'record op')({}));
  assert.equal(outputOf(createCompiler({ plugins, target: es7() }), 'record op').query, {
    bool: { filter: [{ match_all: {} }] },
  });
});

test.run();
