/** An index that could make a query silently wrong, and what must happen instead. */
export interface Fault {
  name: string;
  on?: RegExp;
  indices: { settings?: object; mappings: object; records: Record<string, object> }[];
  options?: object;
  /** Each query with its ids and the codes of its warnings, or with `!` and the code that refuses it. */
  cases: [query: string, expected: string, ...warnings: string[]][];
}

const [SINCE_6, SINCE_7, DOC_VALUES, OPEN] = [/es[6-9]|os/, /es[7-9]|os/, /es[89]|os/, /os/];
const [keyword, text, date] = [{ type: 'keyword' }, { type: 'text' }, { type: 'date' }];
const index = (properties, records, settings?, root?) => ({
  settings,
  mappings: { properties, ...root },
  records,
});
const column = (name: string, values: object) =>
  Object.fromEntries(Object.entries(values).map(([id, value]) => [id, { [name]: value }]));
const stopping = (name: string) => ({
  analysis: { analyzer: { [name]: { type: 'standard', stopwords: ['of', 'the', 'no'] } } },
});
const notes = column('note', {
  lung: 'cancer of the lung',
  none: 'no pain',
  sharp: 'sharp pain',
  ear: 'the ear pain',
});
const ages = column('age', { child: 9, adult: 40, old: 100 });
const unindexedAge = { age: { type: 'integer', index: false, fields: { raw: keyword } } };
const births = column('dob', { first: '2000-01-01', second: '2000-01-02' });
const newYork = { timeZone: 'America/New_York' };

export const faults: Fault[] = [
  {
    name: 'calendar days, by their format',
    indices: [index({ dob: { type: 'date', format: 'strict_date' } }, births)],
    options: newYork,
    cases: [['dob = 2000-01-01', 'first']],
  },
  {
    name: 'calendar days, by the set-up',
    indices: [
      index({ dob: date }, births),
      index({ dob: { type: 'date', format: 'yyyy-MM-dd' } }, {}),
    ],
    options: { ...newYork, calendarDays: ['dob'] },
    cases: [['dob = 2000-01-01', 'first']],
  },
  {
    name: 'days in one index and instants in another',
    indices: [
      index({ dob: date }, {}),
      index({ dob: { type: 'date', format: 'yyyy-MM-dd' } }, births),
    ],
    options: newYork,
    cases: [
      ['dob = 2000-01-01', '!conflicting-field'],
      ['dob defined', 'first second'],
    ],
  },
  {
    name: 'doc values without an index',
    on: DOC_VALUES,
    indices: [
      index(
        { ...unindexedAge, gene: { type: 'keyword', index: false } },
        { ...ages, p53: { gene: 'TP53' } },
      ),
    ],
    cases: [
      ['age > 18', 'adult old'],
      ['gene = "TP53"', 'p53'],
    ],
  },
  {
    name: 'text does not stand in for an unindexed number',
    on: /es[2567]/,
    indices: [index(unindexedAge, { ...ages, none: {} })],
    cases: [
      ['age > 18', '!unsearchable-field'],
      ['age = 40', '!unsearchable-field'],
      ['age undefined', 'none'],
      ['age.raw = 40', 'adult'],
    ],
  },
  {
    name: 'numbers and dates as bounds on a keyword',
    indices: [
      index(
        {
          income: keyword,
          created: keyword,
          value: { ...keyword, fields: { n: { type: 'double', ignore_malformed: true } } },
          seen: { ...text, fields: { raw: keyword, at: date } },
        },
        {
          low: { income: '9000', value: '9000', created: '2018-05-01', seen: '2018-05-01' },
          high: { income: '250000', value: '250000' },
          word: { value: 'high' },
        },
      ),
    ],
    cases: [
      ['income > 100000', 'low high', 'compared-as-text'],
      ['created >= now-200y', '!wrong-field-type'],
      ['created >= 15/06/1998', 'low', 'compared-as-text'],
      ['created >= 2018-05-01', 'low'],
      ['value > 100000', 'high'],
      ['value > "a"', 'word'],
      ['seen >= now-200y and seen <= 2018', 'low'],
    ],
  },
  {
    name: 'stop words',
    indices: [index({ note: { ...text, analyzer: 'short' } }, notes, stopping('short'))],
    cases: [
      ['note query "cancer of the lung~1"', 'lung', 'stop-words'],
      ['note query "sharp | of + ear"', '', 'stop-words'],
      ['note phrase "no pain"', 'none sharp ear', 'stop-words'],
      ['note query "n*"', '', 'stop-words'],
      ['note match "no"', '!no-words'],
      ['note query "-no"', '!no-words'],
      ['note phrase "ear pain"', 'ear'],
    ],
  },
  {
    name: 'a default analyser',
    indices: [index({ note: text }, notes, stopping('default'))],
    cases: [
      ['note match "the ear pain" with { minimum_should_match: 3 }', '!invalid-minimum'],
      ['note match "sharp ear pain" with { minimum_should_match: 2 }', 'sharp ear'],
    ],
  },
  {
    name: 'stemming',
    on: /es[25]|os3/,
    indices: [
      index(
        {
          note: { ...text, analyzer: 'english' },
          both: { ...text, analyzer: 'english', fields: { plain: text } },
        },
        { a: { note: 'diabetes', both: 'diabetes' } },
      ),
    ],
    cases: [
      ['note query "diabetes*"', '', 'analyzed-differently'],
      ['note match "diabetic" or note match "sugar"', 'a', 'analyzed-differently'],
      ['both.plain query "diabetes*"', 'a'],
    ],
  },
  {
    name: 'text with a sub-field of numbers, and none of keywords',
    indices: [index({ age: { ...text, fields: { n: { type: 'integer' } } } }, ages)],
    cases: [
      ['age > 18', 'adult old'],
      ['age in 5..50', 'child adult'],
      ['age > "a"', '!no-exact-field'],
      ['age prefix "1"', '!no-exact-field'],
    ],
  },
  {
    name: 'a keyword that splits a search',
    on: SINCE_6,
    indices: [
      index(
        { tag: { ...keyword, split_queries_on_whitespace: true } },
        column('tag', { ab: 'a b', a: 'a' }),
      ),
    ],
    cases: [
      ['tag = "a b"', 'ab'],
      ['tag match "a b"', '!unsupported-by-field'],
      ['tag query "a | b"', 'a', 'no-analyzed-field'],
    ],
  },
  {
    name: 'indices with different default analysers',
    indices: [undefined, stopping('default')].map((settings, at) =>
      index(
        { note: { ...text, fields: { raw: keyword } } },
        { [`n${at}`]: { note: 'the' } },
        settings,
      ),
    ),
    cases: [
      ['note match "the ear"', '!conflicting-field'],
      ['note query "ear"', '!conflicting-field'],
      ['note defined', 'n0 n1'],
      ['note = "the"', 'n0 n1'],
    ],
  },
  {
    name: 'a normalizer',
    on: /es[57-9]|os/,
    indices: [
      index(
        { site: { ...keyword, normalizer: 'low' }, code: { ...keyword, normalizer: 'low' } },
        { a: { site: 'Lung', code: 'C34' }, b: { site: 'skin', code: '44' } },
        { 'analysis.normalizer.low': { type: 'custom', filter: ['lowercase'] } },
      ),
    ],
    cases: [
      ['site = "LUNG" and code prefix "C3"', 'a', 'normalized-field'],
      ['site = "LUNG" with { case_insensitive: true }', 'a'],
      ['code = "44" and site defined', 'b'],
      ['site in ["lung", "liver"] and code prefix "c3"', 'a'],
      ['site in ["lung", "Skin"]', 'a b', 'normalized-field'],
      ['code >= "4-"', 'a b'],
      ['code >= "a"', 'a', 'normalized-field'],
    ],
  },
  {
    name: 'ignore_above for the whole index',
    on: /es[89]/,
    indices: [
      index(
        { code: keyword, own: { ...keyword, ignore_above: 9 } },
        { a: { code: 'abcdefgh', own: 'abcdefgh' } },
        { 'index.mapping.ignore_above': 5 },
      ),
    ],
    cases: [
      ['code = "abcdefgh"', '!value-too-long'],
      ['code defined', '', 'long-values-hidden'],
      ['code regexp "ab?c"', ''],
      ['own = "abcdefgh"', 'a'],
    ],
  },
  ...[
    [{ ignore_malformed: true }, {}],
    [{}, { index: { mapping: { ignore_malformed: true } } }],
  ].map(([own, settings], at): Fault => ({
    name: `ignore_malformed for ${['a field', 'the whole index'][at]}`,
    indices: [
      index(
        { n: { type: 'integer', ...own }, d: { ...date, ...own } },
        { odd: { n: '<5', d: '15/06/1998' }, none: {}, five: { n: 5 } },
        settings,
      ),
    ],
    cases: [
      ['n undefined', 'odd none', 'malformed-values-hidden'],
      ['d = 1998', '', 'malformed-values-hidden'],
      ['n = 5 and n in 1..9', 'five'],
    ],
  })),
  {
    name: '_field_names switched off',
    on: /es[67]|os/,
    indices: [
      index(
        {
          note: { ...text, norms: false },
          code: { ...keyword, doc_values: false },
          title: { ...text, norms: false, fields: { raw: keyword } },
          sex: keyword,
        },
        { a: { note: 'x', title: 'x', sex: 'F' }, b: {} },
        {},
        { _field_names: { enabled: false } },
      ),
    ],
    cases: [
      ['note defined', '!unsearchable-field'],
      ['code undefined', '!unsearchable-field'],
      ['title defined and sex defined and note match "x"', 'a'],
    ],
  },
  {
    name: 'members that are not mapped',
    indices: [
      index(
        {
          consent: { dynamic: false, properties: { date } },
          extra: { type: 'object', dynamic: false },
        },
        { withdrawn: { consent: { withdrawn: true }, extra: { a: 1 } }, none: {} },
      ),
    ],
    cases: [
      ['consent undefined', 'withdrawn none', 'unmapped-members-hidden'],
      ['extra defined', '!unsearchable-field'],
      ['consent.date defined', ''],
    ],
  },
  {
    name: 'aliases that differ between indices',
    on: SINCE_6,
    indices: [
      index(
        {
          consent: { properties: { day: date, date: { type: 'alias', path: 'consent.day' } } },
          sex: keyword,
          gender: { type: 'alias', path: 'sex' },
          lab: { properties: { by: { type: 'alias', path: 'sex' } } },
        },
        { a: { consent: { day: '2020-01-01' }, sex: 'F' } },
      ),
      index(
        { consent: { properties: { date } }, sex: keyword, lab: { properties: { by: keyword } } },
        { b: { consent: { date: '2021-01-01' }, sex: 'F' } },
      ),
    ],
    cases: [
      ['consent undefined', ''],
      ['consent.date > 2019', 'a b'],
      ['gender = "F"', '!conflicting-field'],
      ['lab defined', '!conflicting-field'],
    ],
  },
  {
    name: 'an index that is not indexed',
    on: SINCE_7,
    indices: [
      index({ sex: keyword }, { a: { sex: 'F' } }),
      { mappings: { enabled: false }, records: { b: { sex: 'F' } } },
    ],
    cases: [['sex != "F"', '!conflicting-field']],
  },
  {
    name: 'a sub-field that answers for its field in one index only',
    on: /es[567]/,
    indices: [
      index({ sex: { ...keyword, index: false, fields: { raw: keyword } } }, { a: { sex: 'F' } }),
      index({ sex: keyword }, { b: { sex: 'F' } }),
    ],
    cases: [['sex = "F"', '!conflicting-field']],
  },
  {
    name: 'runtime fields that _source leaves out',
    on: /es[7-9]/,
    indices: [
      index(
        { kept: keyword },
        { a: { lab: { n: 1 }, kept: 'x' } },
        {},
        {
          dynamic: false,
          runtime: { 'lab.n': { type: 'long' } },
          _source: { excludes: ['la*', 'kept'] },
        },
      ),
    ],
    cases: [
      ['lab.n = 1', '!unsearchable-field'],
      ['kept = "x"', 'a'],
    ],
  },
  {
    name: 'types that only look like a keyword or text',
    on: OPEN,
    indices: [
      index(
        {
          w: { type: 'wildcard' },
          site: { type: 'constant_keyword', value: 'north' },
          f: { type: 'flat_object' },
          visit: { type: 'nested', properties: { note: { type: 'match_only_text' } } },
          gone: { type: 'wildcard', doc_values: false },
          lost: { type: 'match_only_text' },
        },
        {
          a: { w: 'a?1', f: { a: 'x' }, visit: [{ note: 'ear pain' }] },
          b: { w: 'ab1', f: { b: 'x' } },
        },
        {},
        { _source: { excludes: ['gone', 'lost'] } },
      ),
    ],
    cases: [
      ['w prefix "a?"', 'a'],
      ['w = ""', '!unsupported-by-field'],
      ['site = "n*"', ''],
      ['f.a = "x"', 'a'],
      ['visit { note phrase "ear pain" }', '!unsupported-by-field'],
      ['visit { note match "ear" }', 'a'],
      ['gone = "x"', '!unsearchable-field'],
      ['lost query "\\"ear pain\\""', '!unsupported-by-field'],
    ],
  },
  {
    name: 'a year against a date range',
    on: /es[5-9]|os/,
    indices: [
      index(
        { stay: { type: 'date_range' } },
        column('stay', {
          a: { gte: '2003-06-01', lte: '2003-07-01' },
          b: { gte: '2004-01-01', lte: '2004-02-01' },
        }),
      ),
    ],
    cases: [
      ['stay <= 2003', 'a'],
      ['stay = 15/01/2004', 'b'],
    ],
  },
  {
    name: 'names with dots under subobjects: false',
    on: /es[89]/,
    indices: [
      index(
        {
          m: {
            subobjects: false,
            properties: { time: { type: 'long' }, 'time.max': { type: 'long' } },
          },
        },
        { a: { m: { time: 1 } }, b: { m: { 'time.max': 5 } }, c: {} },
      ),
    ],
    cases: [
      ['m defined', 'a b'],
      ['m.time defined', 'a'],
      ['m.time.max = 5', 'b'],
    ],
  },
];
