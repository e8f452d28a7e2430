import { toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { branch, concept, param, query, where } from '../../../test/support/compilers.js';
import { reader, schema } from './support.js';

const plain = reader();
const box = reader({ defaultFields: ['note'] });
const mapped = reader({ schema });

const lab = (steps, ...params) => ({ ...concept('lab', ...params), ...steps });
const cohort = (name) => ({ type: 'cohort', name });
const high = concept('l', param('value', 'gt', 9));
const valueOf = (text) => plain.termOf(`lab as l { x = ${text} }`).params[0].value;

test('each step reads as its JSON, and is written back the same', () => {
  const forms: [string, object][] = [
    ['at least 2 lab {}', lab({ count: { min: 2 } })],
    ['at most 0 lab {}', lab({ count: { max: 0 } })],
    ['exactly 2 lab {}', lab({ count: { min: 2, max: 2 } })],
    ['not 2..3 lab {}', branch('not', [lab({ count: { min: 2, max: 3 } })])],
    ['at least 3 distinct code of lab {}', lab({ count: { min: 3, distinct: 'code' } })],
    [
      'at most 2 distinct `a-b`/M of lab {}',
      lab({ count: { max: 2, distinct: 'a-b', round: 'M' } }),
    ],
    ['last lab by time as l {} having l.value > 9', lab({ last: 'time', as: 'l', having: high })],
    ['no first lab by (a, b) {}', lab({ quantifier: 'none', first: ['a', 'b'] })],
    [
      'lab as l {} having not l.value > 9 and x = 1',
      branch('and', [lab({ as: 'l', having: branch('not', [high]) }), where('x', 'eq', 1)]),
    ],
    [
      'every lab as l {} having (l.value > 9 or record { l.value > 9 })',
      lab({
        quantifier: 'every',
        as: 'l',
        having: branch('or', [high, where('l.value', 'gt', 9)]),
      }),
    ],
    [
      'lab as l {} having no l.part { t in l.time - 1d .. l.time/y }',
      lab({
        as: 'l',
        having: {
          ...concept(
            'l.part',
            param('t', 'range', [
              { ref: 'l.time', plus: '-1d' },
              { ref: 'l.time', round: 'y' },
            ]),
          ),
          quantifier: 'none',
        },
      }),
    ],
    [
      'at least 2 first union(lab {}, union(lab {})) by t as l having l.value > 9',
      {
        type: 'union',
        terms: [lab({}), { type: 'union', terms: [lab({})] }],
        count: { min: 2 },
        first: 't',
        as: 'l',
        having: high,
      },
    ],
    ['dob in record.a * 2 ..', where('dob', 'range', [{ ref: 'record.a', times: 2 }, null])],
  ];
  for (const [text, term] of forms) {
    for (const { termOf } of [plain, box]) assert.equal(termOf(text), term, text);
    assert.is(toText(query(term) as any), text);
  }
});

test('keywords take any letter case, and are names too', () => {
  const same = [
    [
      'AT MOST 2 DISTINCT t/d OF LAST lab BY t AS l {} HAVING x = RECORD.y',
      'at most 2 distinct t/d of last lab by t as l {} having x = record.y',
    ],
    ['first first by by as as {}', 'first `first` by `by` as `as` {}'],
    ['first as last {}', '`first` as `last` {}'],
    ['exactly 1 distinct {}', 'exactly 1 `distinct` {}'],
    ['at least 2 of {}', 'at least 2 `of` {}'],
    ['at least 2 distinct of of union {}', 'at least 2 distinct `of` of `union` {}'],
    ['having {} having having = 1', '`having` {} having `having` = 1'],
    ['2.. lab {} or ..3 lab {}', 'at least 2 lab {} or at most 3 lab {}'],
    ['lab as l {} having [l.a, l.`b c`] defined', 'lab as l {} having [l.a, `l.b c`] defined'],
  ];
  for (const [text, written] of same) assert.equal(box.termOf(text), plain.termOf(written), text);
});

test('signs end a field in a reference, with or without spaces', () => {
  const references: [string[], object][] = [
    [
      ['l.t-30d', 'l.t - 30d', 'l.t -30d', 'l.t + -30d', 'l.t /* c */ - 30d'],
      { ref: 'l.t', plus: '-30d' },
    ],
    [['record.dob+18y/y', 'record.dob + 18y / y'], { ref: 'record.dob', plus: '18y', round: 'y' }],
    [['l.v*1.5+0.3', 'l.v * 15e-1 + .3'], { ref: 'l.v', times: 1.5, plus: 0.3 }],
    [['l.v*-2-1'], { ref: 'l.v', times: -2, plus: -1 }],
    [['l.v + 9007199254740993'], { ref: 'l.v', plus: '9007199254740993' }],
    [['l.`a-b`.c/d', '`l.a-b.c`/d', '`l`.`a-b.c` /d'], { ref: 'l.a-b.c', round: 'd' }],
    [['l.t// comment\n'], { ref: 'l.t' }],
  ];
  for (const [texts, value] of references) {
    for (const text of texts) assert.equal(valueOf(text), value, text);
  }
  assert.equal(plain.termOf('lab as l { x in l.a-1..l.b+1 }').params[0].value, [
    { ref: 'l.a', plus: -1 },
    { ref: 'l.b', plus: 1 },
  ]);
});

test('lists and cohorts', () => {
  const text = [
    'let codes = ["E11"]',
    'let `my cohort` = (code not in $codes)',
    '$`my cohort` and not $type-2 and lab { code subset $codes } and record set $ids',
  ].join('\n');
  const json: any = {
    type: 'query',
    define: { codes: ['E11'], 'my cohort': where('code', '-one', { list: 'codes' }) },
    term: branch('and', [
      cohort('my cohort'),
      branch('not', [cohort('type-2')]),
      concept('lab', param('code', 'subset', { list: 'codes' })),
      where(undefined, 'set', { list: 'ids' }),
    ]),
  };
  for (const { queryOf } of [plain, box]) assert.equal(queryOf(text), json);
  assert.is(toText(json), text);
  assert.equal(plain.termOf('$adults'), cohort('adults'));
  assert.equal(box.queryOf('let a = [1]; let b = $a; dog').define, { a: [1], b: { list: 'a' } });
  assert.equal(Object.keys(plain.queryOf('let __proto__ = [1] x = 1').define), ['__proto__']);
  assert.match(plain.problemOf('let a = [1] let a = [2] x = 1').message, 'twice');
});

test('what people try first gets the text to write', () => {
  const hints = [
    ['condition { start < dob + 40y }', 'write: record.dob + 40y'],
    ['condition { start < dob+40y/y }', 'write: record.dob+40y/y'],
    ['condition { end > start + 3d }', '(condition as r { … }) and write: r.start + 3d'],
    ['condition as c { end > start }', 'write: c.start'],
    [
      'condition {} having drug { start > condition.start }',
      '(condition as r { … }) and write: r.start',
    ],
    ['condition {} having drug { start > dx.start }', 'Write: CONCEPT as dx { … } having'],
    ['lab {} having value > 9', 'name it (lab as r) and write: r.value'],
    ['lab as l {} having value > 9', 'write: l.value'],
    ['condition { code = "E11", drug { code = "x" } }', 'condition as r { … } having drug { … }'],
    [
      'visit as v { at least 2 procedure {} }',
      'visit as v { … } having at least 2 v.procedure { … }',
    ],
    ['2 lab {}', 'at least 2 lab { … }'],
    ['2+ lab {}', 'at least 2 lab { … }'],
    ['fewer than 3 lab {}', 'at most 2 lab { … }'],
    ['lab {} > 2', 'at least 3 CONCEPT'],
    ['union(lab, drug)', 'lab {}'],
    ['first lab', 'first lab by FIELD'],
    ['last lab by time desc {}', '"last" the greatest'],
    ['lab l { value > 9 }', 'lab as l { … }'],
    ['lab as l {} having drug { start - l.time < 90d }', 'Write: start < l.time + 90d'],
    ['lab as l {} having drug { l.time < start }', 'Write: start > l.time'],
    ['lab as l {} having drug {} and drug { start > l.time }', 'having (… and …)'],
    ['at least 2 lab', 'lab {}'],
    ['exactly 2 lab', 'lab {}'],
    ['at least 2 of lab {}', 'at least 2 lab { … }'],
    ['at most 2 of (age = 1, age = 2, age = 3)', 'not at least 3 of (…)'],
    ['count(lab { code = "a1c" }) > 1', 'Write: at least 2 lab { code = "a1c" }'],
    ['COUNT(distinct lab.code) = 3', 'Write: exactly 3 distinct code of lab {}'],
    ['max(lab.value) > 9', 'last CONCEPT by FIELD'],
    ['first lab {}', 'first lab by FIELD'],
    ['lab by time {}', 'first lab by time'],
    ['lab {} as l', 'CONCEPT as l { … }'],
    ['lab as l { time > l.time + 90 }', 'write: l.time + 90d'],
    ['lab as l { time > l.time + 90 days }', 'Write: l.time + 90d'],
    ['lab as l { time > l.time - 6months }', 'Write: l.time - 6M'],
    ['lab as l { time > l.time/month }', 'Write: /M'],
    ['lab as l { value > l.value / 2 }', '* 0.5'],
    ['lab as l { value > l.value + 1 * 2 }', 'in this order'],
    ['lab as l { value > 2 * l.value }', 'after its field'],
    ['drug {} after condition {}', 'having'],
    ['let adults = age > 17 $adults', 'let adults = (TERM)'],
    ['code in [$a, $b]', 'code in $a or code in $b'],
    ['code = E11.9', 'Text needs double quotes: "E11.9".'],
  ];
  for (const [text, hint] of hints) assert.match(mapped.problemOf(text).hint ?? '', hint, text);
  assert.match(plain.problemOf('a.b { start < dob + 40y }').hint, 'record.dob + 40y');
  const ended = plain.problemOf('a.b as l {} having l.x = 1 and l.y = 2', 'warning');
  assert.equal([ended.code, ended.column], ['name-out-of-scope', 32]);
  const both = reader({ schema, defaultFields: ['note'] });
  assert.match(both.problemOf('exactly 2 drug', 'warning').hint, 'exactly 2 drug {}');
  const anyRow = mapped.problemOf('last lab by time as l {} having lab.value > 9', 'warning');
  assert.equal([anyRow.code, anyRow.hint], ['any-row', 'To test the row itself, write: l.value']);
});

test('every new key has its place', () => {
  const text =
    'let a = [1, 22] at least 2 distinct t/d of first union(lab as l { x in $a }) by (p, q) as e having (e.x in 1 .. e.y * 2 + 3/d and $c)';
  const places = {
    '/define/a/1': '22',
    '/term/count': 'at least 2 distinct t/d of',
    '/term/count/min': '2',
    '/term/count/distinct': 't',
    '/term/count/round': 'd',
    '/term/first/1': 'q',
    '/term/as': 'e',
    '/term/terms/0/as': 'l',
    '/term/terms/0/params/0/value/list': '$a',
    '/term/having/terms/0/params/0/id': 'e.x',
    '/term/having/terms/0/params/0/value/1': 'e.y * 2 + 3/d',
    '/term/having/terms/0/params/0/value/1/ref': 'e.y',
    '/term/having/terms/0/params/0/value/1/times': '* 2',
    '/term/having/terms/0/params/0/value/1/plus': '+ 3',
    '/term/having/terms/1/name': '$c',
  };
  const pointAtAll = {
    name: 'point',
    setup(hooks) {
      hooks.parse.tap('point', (_, { report }) => {
        for (const pointer of Object.keys(places))
          report({ code: 'here', message: 'Here.', pointer });
      });
    },
  };
  const { diagnostics } = reader({ extra: [pointAtAll] }).read(text);
  const found = diagnostics.map((at: any) => [
    at.pointer,
    text.slice(at.column - 1, at.endColumn - 1),
  ]);
  assert.equal(Object.fromEntries(found), places);
});

test('long chains stop at the limits', () => {
  for (const text of [
    'a {} having '.repeat(50_000),
    'union('.repeat(50_000),
    'a {} having not '.repeat(50_000),
  ]) {
    assert.is(plain.problemOf(text).code, 'input-limit');
  }
  const deepest = reader({ limits: { maxDepth: 600 } });
  const unions = (levels) => `${'union('.repeat(levels)}a {}${')'.repeat(levels)}`;
  assert.ok(deepest.termOf(`${'not '.repeat(471)}${unions(128)}`));
  assert.is(deepest.problemOf(unions(129)).code, 'input-limit');
  const few = reader({ limits: { maxValues: 5 } });
  assert.is(few.problemOf('first a by (a, b, c, d, e, f) {}').code, 'input-limit');
});

test.run();
