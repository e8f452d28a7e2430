import { es2, memory, schemaFromMapping, SetupError } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, outputOf } from '../../../test/support/compilers.js';

const keyword = { type: 'keyword' };
const bodyOf = (properties, settings = {}, root = {}) => ({
  settings,
  mappings: { properties, ...root },
});
const compilerFor = (body, options = {}, engine?) =>
  compilerWith({ schema: schemaFromMapping(body, { engine }), ...options });
const codesOf = (compiler, text) => compiler.compile(text).diagnostics.map(({ code }) => code);
const selects = (body, text, record) =>
  outputOf(compilerFor(body, { target: memory() }), text)(record);

test('a date holds calendar days if none of its formats has a time of day', () => {
  const holdsDays = (format) =>
    schemaFromMapping({ d: { type: 'date', format } }).fields.get('d')!.calendarDays;
  for (const format of [
    'date',
    'strict_year_month||basic_date',
    'yearMonthDay',
    'd MMM uuuu',
    "yyyy-MM-dd'T00'",
    '8yyyy-DDD',
  ])
    assert.ok(holdsDays(format), format);
  for (const format of [
    undefined,
    'date_optional_time',
    'date||epoch_millis',
    'yyyy-MM-dd HH',
    'date_hour',
  ])
    assert.not.ok(holdsDays(format), format);
});

test('settings may be nested, dotted, or spelt as a reply spells them', () => {
  for (const settings of [
    {
      analysis: { analyzer: { default: { type: 'standard', stopwords: ['no', 'of'] } } },
      mapping: { ignore_above: 3 },
    },
    {
      index: {
        'analysis.analyzer.default': { type: 'standard', stopwords: 'no, of' },
        'mapping.ignore_above': '3',
      },
    },
    {
      'index.analysis.analyzer.default.type': 'standard',
      'index.analysis.analyzer.default.stopwords.0': 'no',
      'index.mapping.ignore_above': '3',
    },
  ]) {
    const compiler = compilerFor(
      bodyOf(
        { note: { type: 'text' }, own: { type: 'text', analyzer: 'standard' }, code: keyword },
        settings,
      ),
    );
    assert.equal(codesOf(compiler, 'note match "no" or own match "no" or code = "abcd"'), [
      'no-words',
      'value-too-long',
    ]);
  }
});

test('an analyser or normalizer that the settings do not show in full is not guessed at', () => {
  const analysis = {
    normalizer: {
      mapped: { char_filter: ['dashes'], filter: ['lowercase'] },
      greek: { filter: ['greek'] },
    },
    filter: { greek: { type: 'lowercase', language: 'greek' } },
    analyzer: {
      filed: { type: 'standard', stopwords_path: 'stop.txt' },
      french: { type: 'standard', stopwords: '_french_' },
      cased: { tokenizer: 'standard' },
    },
  };
  for (const field of [
    ...['mapped', 'greek', 'unseen'].map((normalizer) => ({ ...keyword, normalizer })),
    ...['filed', 'french', 'cased', 'unseen'].map((analyzer) => ({ type: 'text', analyzer })),
    { type: 'text', analyzer: 'standard', search_analyzer: 'english' },
  ]) {
    const body = bodyOf({ f: field }, { analysis });
    const [text, warning] =
      field.type === 'text'
        ? ['f match "ear"', 'analyzed-differently']
        : ['f = 1', 'normalized-field'];
    assert.equal(codesOf(compilerFor(body), text), [warning], JSON.stringify(field));
    assert.ok(
      codesOf(compilerFor(body, { target: memory() }), text).includes('unsupported-by-target'),
    );
  }
});

test('the memory target follows a plain normalizer, and explain names it', () => {
  const body = bodyOf(
    { name: { ...keyword, normalizer: 'n' } },
    { 'analysis.normalizer.n.filter': ['trim', 'asciifolding', 'lowercase'] },
  );
  for (const text of ['name = "MULLER"', 'name prefix "Mü"', 'name regexp "[K-N]U.*r"'])
    assert.ok(selects(body, text, { name: ' Müller ' }), text);
  assert.equal(codesOf(compilerFor(body), 'name = "muller"'), ['normalized-field']);
  assert.equal(codesOf(compilerFor(body), 'name = "02155"'), []);
  assert.not.ok(selects(body, 'name = "Mueller"', { name: 'Müller' }));
  assert.match(
    compilerFor(body).explain('name = "a"').text,
    'compared after trim, asciifolding, lowercase',
  );
});

test('a field without an index is refused only for an engine that cannot search it', () => {
  const body = bodyOf({
    gene: { ...keyword, index: false },
    none: { ...keyword, index: false, doc_values: false },
  });
  const on = (product, version) =>
    codesOf(compilerFor(body, {}, { product, version }), 'gene = "a" and gene defined');
  assert.equal([on('elasticsearch', '8.1.0'), on('opensearch', '2.12.0')], [[], []]);
  for (const codes of [on('elasticsearch', '8.0.1'), on('opensearch', '2.11.1')])
    assert.equal(codes, ['unsearchable-field']);
  assert.equal(codesOf(compilerFor(body), 'gene = "a" or none = "a"'), ['unsearchable-field']);
  assert.equal(codesOf(compilerFor(body, { target: es2() }), 'gene defined'), [
    'unsupported-by-target',
  ]);
  assert.throws(
    () => on('solr', '9'),
    (error) => error instanceof SetupError,
  );
});

test('fields that the stored records lack are marked', () => {
  const properties = {
    a: { type: 'text', fields: { raw: keyword } },
    lab: { properties: { code: keyword, n: keyword } },
  };
  const missing = (_source, version = '8.19.0') =>
    [
      ...schemaFromMapping(bodyOf(properties, {}, { _source }), {
        engine: { product: 'elasticsearch', version },
      }).fields,
    ]
      .flatMap(([path, field]) => (field.notInSource ? path : []))
      .join(' ');
  assert.is(missing({}), '');
  assert.is(missing({ excludes: ['a'] }), 'a a.raw');
  // That version drops empty objects anywhere in a record that it filters.
  assert.is(missing({ excludes: ['a'] }, '2.4.6'), 'a a.raw lab');
  assert.is(missing({ excludes: ['*.c*e'] }), 'lab lab.code');
  assert.is(missing({ includes: ['lab'], excludes: 'lab.n' }), 'a a.raw lab lab.n');
  assert.is(missing({ enabled: false }), 'a a.raw lab lab.code lab.n');
});

test('a range on a keyword goes to the sub-field of its type', () => {
  const fields = {
    words: { type: 'token_count' },
    whole: { type: 'long' },
    n: { type: 'double' },
    at: { type: 'date' },
    ip: { type: 'ip' },
  };
  const compiler = compilerFor(bodyOf({ v: { ...keyword, fields } }), {
    calendarDays: ['v'],
    timeZone: 'Asia/Tokyo',
  });
  const searched = (bound) =>
    Object.keys(outputOf(compiler, `v > ${bound}`).query.bool.filter[0].range);
  assert.equal(['9.5', '"2003"', '2003-01', 'now', '"10.0.0.1"', '"a"'].flatMap(searched), [
    'v.n',
    'v.n',
    'v.at',
    'v.at',
    'v.ip',
    'v',
  ]);
  assert.match(compiler.explain('v > 2003-01').text, /after 31 January 2003 \(calendar day\)$/);
});

test('memory refuses a span whose end the engines place differently', () => {
  const body = bodyOf({ stay: { type: 'date_range' } });
  const record = { stay: { gte: '2003-06-01', lte: '2003-07-01' } };
  assert.ok(selects(body, 'stay = 2003-07-01', record));
  assert.throws(() => selects(body, 'stay = 2003-07-01T12', record), /Engines differ/);
});

test('memory tells a field from those that continue its name', () => {
  const body = bodyOf(
    { time: { type: 'long' }, 'time.max': { type: 'long' } },
    {},
    { subobjects: false },
  );
  for (const record of [{ 'time.max': 5 }, { time: { max: 5 } }])
    assert.ok(selects(body, 'time undefined and time != 5 and time.max = 5', record));
});

test.run();
