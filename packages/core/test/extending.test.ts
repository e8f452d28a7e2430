import {
  and,
  builtInServices,
  defineOperator,
  defineService,
  es7,
  exists,
  isReference,
  memory,
  provide,
  range,
  SetupError,
  terms,
} from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  compilerWith,
  errorOf,
  mapped,
  outputOf,
  schema,
} from '../../../test/support/compilers.js';

const nothing = () => undefined;
const offering = (more) => ({
  name: 'mine',
  operators: [{ name: 'op', summary: 'Tests.', lower: ({ field }) => exists(field), ...more }],
});

function setupError(options) {
  try {
    compilerWith(options);
  } catch (error: any) {
    assert.instance(error, SetupError);
    return error.message;
  }
  return assert.unreachable(`it was accepted: ${JSON.stringify(options)}`);
}

test("another tool's spelling or a near miss is an error that names the right key", () => {
  class Guard {
    name = 'guard';
    apply() {}
  }
  const misspelt: [object, string][] = [
    [{ name: 'a', apply: nothing }, 'setup'],
    [new Guard(), 'setup'],
    [{ name: 'a', hooks: { lower: nothing } }, 'setup'],
    [{ name: 'a', setUp: nothing }, 'setup'],
    [{ name: 'a', steup: nothing }, 'setup'],
    [{ name: 'a', validate: nothing }, 'setup'],
    [{ name: 'a', operator: {} }, 'operators'],
    [{ name: 'a', service: {} }, 'services'],
    [{ name: 'a', provide: [] }, 'provides'],
    [offering({ accept: ['number'] }), 'accepts'],
    [offering({ values: { type: 'array' } }), 'value'],
    [offering({ option: {} }), 'options'],
    [offering({ fields: false }), 'field'],
  ];
  for (const [plugin, key] of misspelt) {
    assert.match(setupError({ extra: [plugin] }), `Did you mean "${key}"?`);
  }
  assert.match(setupError({ target: { ...es7(), optimise: false } }), 'Did you mean "optimize"?');
});

test('harmless keys keep working', () => {
  const about = { version: '1.0.0', description: 'Mine.', meta: {}, author: 'x', docs: {} };
  const extra = [
    { name: 'a', ...about },
    { name: 'b', setup: nothing, apply: nothing, hooks: [] },
    offering({ ...about, examples: [] }),
  ];
  assert.ok(compilerWith({ extra }).compile('a op').ok);
});

test('an operator looks up a second field of its concept', () => {
  const alongside = offering({
    value: { type: 'string' },
    lower: ({ field, value, otherField }) => and([exists(field), exists(otherField(value))]),
  });
  const compiler = compilerWith({ schema, extra: [alongside] });
  assert.equal(
    outputOf(compiler, 'visit { site op "date" }'),
    outputOf(mapped, 'visit { site defined, date defined }'),
  );
  const { code, pointer, hint } = errorOf(compiler, 'visit { site op "dat" }');
  assert.equal(
    [code, pointer, hint],
    ['unknown-field', '/term/params/0/value', 'Did you mean "date"?'],
  );

  // A guard that walks the params never sees that field.
  const old = { name: 'old', setup: (hooks) => hooks.validate.tap('old', nothing) };
  const guarded = compilerWith({ schema, extra: [old, alongside] });
  assert.match(errorOf(guarded, 'sex op "name"').message, 'Plugin "old"');
});

test("a stranger's operator takes references if it says so", () => {
  const after = (references) =>
    defineOperator({
      name: 'after',
      summary: 'Lies after the start.',
      value: { type: 'object', properties: { start: { type: 'string' } }, required: ['start'] },
      references,
      lower: ({ field, value }) => range(field, { gt: isReference(value) ? value : value.start }),
    });
  const withIt = (references) =>
    compilerWith({
      schema,
      target: memory(),
      extra: [{ name: 'a', operators: [after(references)] }],
    });
  const param = { id: 'date', operator: 'after', value: { start: { ref: 'record.dob' } } };
  const query = { type: 'query', term: { type: 'concept', concept: 'visit', params: [param] } };
  const selects = outputOf(withIt(true), query);
  const born = (dob) => selects({ dob, visit: [{ date: '2010-01-01' }] });
  assert.equal([born('2009-01-01'), born('2011-01-01')], [true, false]);
  assert.match(errorOf(withIt(false), query).message, 'takes no reference');
});

const year = defineService<() => number>('year');
const label = defineService<string>('label');

test('a service depends on others, and serves the operators and hooks of other plugins', () => {
  let made = 0;
  const extra = [
    offering({
      needs: [label],
      lower: ({ field, service }) => terms(field, [service(label)]),
      describe: ({ service }) => service(label),
    }),
    {
      name: 'hooked',
      needs: [year],
      setup: (hooks) =>
        hooks.emit.tap('', (body, { service }) => ({ ...body, size: service(year)() })),
    },
    { name: 'labels', provides: [provide(label, [year], (now) => `in ${now()} (${++made})`)] },
    {
      name: 'years',
      provides: [
        provide(year, [builtInServices.clock], (clock) => () => clock.now().getUTCFullYear()),
      ],
    },
  ];
  const compiler = compilerWith({ extra });
  assert.is(made, 1);
  const { query, size } = outputOf(compiler, 'a op');
  assert.equal([query.bool.filter, size], [[{ term: { a: 'in 2024 (1)' } }], 2024]);
  assert.match((compiler.explain('a op') as any).text, 'in 2024 (1)');
  assert.match(JSON.stringify(outputOf(compilerWith({ extra }), 'a op')), '(2)');
});

test("a site replaces a plugin's service, with or without the original", () => {
  const inWave = offering({
    needs: [label],
    lower: ({ field, service }) => terms(field, [service(label)]),
  });
  const waveWith = (createYear, replacement) => {
    const provides = [
      provide(year, [], createYear),
      provide(label, [year], (now) => `in ${now()}`),
    ];
    const extra = [{ name: 'site', replaces: [replacement] }, { name: 'years', provides }, inWave];
    return outputOf(compilerWith({ extra }), 'a op').query.bool.filter[0].term.a;
  };
  const unreachable = () => assert.unreachable('the original was made');
  assert.is(
    waveWith(
      unreachable,
      provide(year, [], () => () => 1999),
    ),
    'in 1999',
  );
  const next = provide(year, [year], (original) => () => original() + 1);
  assert.is(
    waveWith(() => () => 2020, next),
    'in 2021',
  );
});

test('a missing service, a cycle, a clash or a crash is a set-up error that names the plugins', () => {
  const giving = (name, key, needs, create: any = nothing) => ({
    name,
    provides: [provide(key, needs, create)],
  });
  const replacing = (name, key, needs: any[] = []) => ({
    name,
    replaces: [provide(key, needs, nothing)],
  });
  const faults: [object[], RegExp][] = [
    [[{ name: 'a', needs: [year] }], /"a" needs the service "year", which no plugin provides/],
    [[offering({ needs: [year] })], /"op" of plugin "mine" needs the service "year"/],
    [[giving('a', label, [year])], /"label" of plugin "a" needs the service "year"/],
    [[giving('a', label, [year]), giving('b', year, [label])], /cycle.*plugin "a".*plugin "b"/],
    [[giving('a', year, []), giving('b', year, [])], /"a" and "b" both provide/],
    [[giving('a', builtInServices.clock, [])], /"a" provides the built-in service/],
    [[giving('a', year, [], () => JSON.parse(''))], /"a" failed to make the service "year"/],
    [[giving('a', year, [], async () => 1)], /"a" failed to make.*promise/],
    [[replacing('a', year)], /"a" replaces the service "year", which no plugin provides/],
    [
      [giving('a', year, []), replacing('b', year), replacing('c', year)],
      /"b" and "c" both replace/,
    ],
    [
      [giving('a', year, []), giving('b', label, [year]), replacing('c', year, [label])],
      /cycle.*"c"/,
    ],
    [
      [replacing('a', builtInServices.clock)],
      /built-in service "clock". Replace it under "services"/,
    ],
    [[giving('a', year, []), { name: 'b', services: { year: nothing } }], /under "replaces"/],
    [[{ name: 'a', needs: ['year'] }], /defineService/],
  ];
  for (const [extra, pattern] of faults) assert.match(setupError({ extra }), pattern);
  const unlisted = [giving('a', year, []), offering({ lower: ({ service }) => service(year) })];
  assert.match(
    errorOf(compilerWith({ extra: unlisted }), 'a op').message,
    'does not list under "needs"',
  );
});

test.run();
