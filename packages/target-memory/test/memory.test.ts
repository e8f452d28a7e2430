import { InputError, memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, errorOf, outputOf } from '../../../test/support/compilers.js';

const compiler = compilerWith({
  target: memory(),
  schema: schemaFromMapping({
    runtime: { computed: { type: 'long', script: 'emit(1)' } },
    properties: {
      stemmed: { type: 'text', analyzer: 'english' },
      folded: { type: 'keyword', normalizer: 'unseen' },
      all: { type: 'text' },
      part: { type: 'text', copy_to: 'all' },
      week: { type: 'date', format: 'weekyear_week' },
      version: { type: 'version' },
      n: { type: 'integer' },
      at: { type: 'date' },
    },
  }),
});

test('it refuses what only an engine can decide', () => {
  for (const text of [
    'stemmed match "ear"',
    'folded = "a"',
    'all match "a"',
    'computed = 1',
    'week > 2000',
    'version = "1"',
    'part phrase "a b a" with { slop: 1 }',
  ]) {
    assert.is(errorOf(compiler, text).code, 'unsupported-by-target', text);
  }
  const settings = { index: { analysis: { analyzer: { default: { type: 'simple' } } } } };
  const schema = schemaFromMapping({
    settings,
    mappings: { properties: { note: { type: 'text' } } },
  });
  assert.is(
    errorOf(compilerWith({ target: memory(), schema }), 'note match "a"').code,
    'unsupported-by-target',
  );
  assert.ok(outputOf(compiler, 'stemmed defined')({ stemmed: 'a' }));
});

test('it throws for a record that an index would refuse, without quoting the value', () => {
  const faults: [string, object][] = [
    ['n > 1', { n: 'secret' }],
    ['n != 1', { n: { secret: 1 } }],
    ['at > 2000', { at: 'secret' }],
    ['at > 2000', { at: '2003-02-31' }],
    ['at > 2000', { at: 2003 }],
    ['set [1]', {}],
  ];
  for (const [text, record] of faults) {
    assert.throws(
      () => outputOf(compiler, text)(record),
      (error) => error instanceof InputError && !error.message.includes('secret'),
      text,
    );
  }
});

test('it reads records as an index does', () => {
  assert.ok(outputOf(compiler, 'n = 20')({ n: [[null, '20.9']] }));
  assert.ok(outputOf(compiler, 'n undefined')({ n: '' }));
  assert.ok(outputOf(compiler, 'at = 2003')({ at: Date.UTC(2003, 5) }));
  assert.ok(outputOf(compiler, 'at = 2003')({ at: new Date('2003-06-01') }));
  assert.ok(outputOf(compiler, 'set ["7"]')({}, 7));
});

test('the dates of a mixed column are those that `load` puts beside it', () => {
  const dates = { type: 'date', format: 'strict_date_optional_time' };
  const schema = schemaFromMapping({ properties: { d: { type: 'keyword' }, d__as_date: dates } });
  const selects = outputOf(compilerWith({ target: memory(), schema }), 'd < 2030-01-01');
  for (const d of ['2003-04-25', '2003-04-25T06', '2003-04-25T23:07:08.1-14:00']) {
    assert.ok(selects({ d }), d);
  }
  for (const d of [
    '0000-01-01',
    '2003-04-25T',
    '2003-04-25T24:00:00Z',
    '2003-04-25T06:07:08,1',
    '2003-04-25T06:07+15:00',
  ]) {
    assert.not.ok(selects({ d }), d);
  }
});

test.run();
