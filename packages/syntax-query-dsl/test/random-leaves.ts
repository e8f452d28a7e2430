import fc from 'fast-check';
import { KEYWORDS, WORDS } from './world.js';

const pick = fc.constantFrom;
export const often = (usual, rare, weight = 4) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
export const maybe = (arbitrary, weight = 2) => often(pick(undefined), arbitrary, weight);
export const minimum = pick(0, 1, 1, 2, '2', 3, -1, '50%', '-34%', '100%', '1<67%');

const FIELDS = {
  '': {
    keyword: ['tag', 'tag', 'label', 'short', 'title.raw', 'home.tag', 'copied.tag'],
    number: ['count', 'count', 'weight', 'ratio', 'copied.count'],
    date: ['born'],
    text: ['note', 'title', 'label.words'],
  },
  visit: { keyword: ['visit.tag'], date: ['visit.born'], text: ['visit.note'] },
  'visit.lab': { keyword: ['visit.lab.tag'], number: ['visit.lab.count'] },
  copied: { keyword: ['copied.tag'], number: ['copied.count'] },
};
export const ROWS = Object.keys(FIELDS);

const sentence = fc
  .array(pick(...WORDS, 'Pain', '!'), { minLength: 1, maxLength: 3 })
  .map((words) => words.join(' '));
const VALUES = {
  keyword: pick(...KEYWORDS, 7, 'longer than eight'),
  number: pick(-1.5, -1, -0.5, 0, 0.1, '1', 2, 20, 20.5, '20.5', 21),
  text: pick(...WORDS, 'Ear', 'ear pain'),
  date: pick(
    ...['2003', 2003, '2003-06', '2003-06-15', '2003-06-15T10', '2003-06-15T10:20:30Z'],
    ...['2003-06-15T12:20:30.500+02:00', 1055672430000, '1055672430000', -143510400000],
    ...['2003||/y', '2003-05-15||+1M', '2003-06-15||/M-1d', 'now', 'now-1y/d', 'now/M+1M'],
  ),
};
const FORMATTED = {
  'dd/MM/yyyy||yyyy': ['15/06/2003', '1/1/2003', '2003', 2004],
  'yyyy-MM-dd HH:mm': ['2003-06-15 10:20', '2003-01-01 12:00'],
  epoch_second: [1055672430, '1041379200'],
  basic_date: ['20030615', 20030101],
  'MMM yyyy': ['Jun 2003'],
};

const on = (type, field, body) =>
  fc.tuple(field, body).map(([name, inner]: any) => ({ [type]: { [name]: inner } }));
const bounds = (value, more = {}) =>
  fc
    .tuple(
      often(pick('gte', 'gt', 'none'), pick('from'), 8),
      often(pick('lte', 'lt', 'none'), pick('to'), 8),
      fc.tuple(value, value),
      fc.record({ ...more, include_upper: maybe(fc.boolean(), 12) }),
    )
    .map(([lower, upper, ends, rest]: any) => {
      const [from, to] = ends.toSorted((a, b) => a - b || (String(a) < String(b) ? -1 : 1));
      return { [lower]: from, [upper]: to, ...rest, none: undefined };
    });

function queryText(fields) {
  const word = pick(...WORDS, 'Pain', 'ear-pain', 'pa*', 'Ea*', '"ear pain"', '"pain ear"~2');
  const named = Object.entries<any>({
    keyword: pick('a', 'A', 'A*', '?b', '"a b"', '(a b)', '(a OR ab)', '*', '[A TO a]', '/a.?/'),
    number: pick('20', '>0', '<=20', '[0 TO 21}', '{-1 TO *]', '(1 OR 20)', '\\-1'),
    date: pick('[2003-01-01 TO 2003-06-15]', '>2003', '2003-06-15'),
    text: fc.oneof(word, pick('(ear pain)', '(+ear -at)', '*')),
  })
    .filter(([type]) => fields[type])
    .map(([type, value]) => fc.tuple(pick(...fields[type]), value).map((pair) => pair.join(':')));
  const part = fc.oneof(word, word, ...named, pick(`_exists_:${fields.keyword[0]}`));
  const joined = (item) =>
    fc
      .array(
        fc.tuple(pick(' ', ' ', ' AND ', ' OR '), pick('', '', '', '', '-', '+', 'NOT '), item),
        {
          minLength: 1,
          maxLength: 3,
        },
      )
      .map((items) => items.flat().slice(1).join(''));
  return joined(
    often(
      part,
      joined(part).map((inner) => `(${inner})`),
    ),
  );
}

const simpleText = fc
  .array(
    fc.tuple(
      pick(' ', ' ', ' + ', ' | '),
      pick('', '', '', '-'),
      pick(...WORDS, 'Pa*', '"ear pain"', '(at | a)'),
    ),
    {
      minLength: 1,
      maxLength: 3,
    },
  )
  .map((items) => items.flat().slice(1).join(''));

/** Any clause without inner clauses, on the fields of a row. */
export function leafIn(row) {
  const fields = FIELDS[row];
  const operator = maybe(pick('and', 'AND', 'or'));
  const leaves = [
    pick({ match_all: {} }, { bool: {} }, { match_none: {} }, { term: { nowhere: 'a' } }),
    fc.subarray(['1', '2', '3', '5', '8', '13', '21']).map((values) => ({ ids: { values } })),
    fc
      .tuple(
        often(pick('exists'), pick('missing')),
        pick(...Object.values<any>(fields).flat(), 'home', 'visit', 'copied', 'ho*'),
      )
      .map(([type, field]: any) => ({ [type]: { field } })),
  ];
  for (const [type, names] of Object.entries<any>(fields)) {
    const [field, value] = [pick(...names), VALUES[type]];
    leaves.push(on('term', field, value), on('terms', field, fc.array(value, { maxLength: 3 })));
    if (type !== 'text') leaves.push(on('match', field, value), on('range', field, bounds(value)));
  }
  const anyCase = maybe(fc.boolean());
  const strings = pick(...fields.keyword, ...(fields.text ?? []));
  leaves.push(
    on(
      'term',
      strings,
      fc.record({ value: pick('ask', 'AB', 'über', 'Ear'), case_insensitive: anyCase }),
    ),
    on(
      'prefix',
      strings,
      fc.record({ value: pick('a', 'As', 'ü', 'pa', ''), case_insensitive: anyCase }),
    ),
    on(
      'wildcard',
      strings,
      fc.record({ value: pick('a*', '?', '*S*', 'a\\*', 'pain'), case_insensitive: anyCase }),
    ),
    on(
      'regexp',
      pick(...fields.keyword),
      fc.record({
        value: pick('a.?', 'a@', '\\d', '[\\w]+', 'A(sk|b)'),
        flags: maybe(pick('NONE', 'ALL')),
      }),
    ),
  );
  if (fields.date) {
    const time_zone = maybe(pick('+02:00', 'America/New_York', 'UTC'), 1);
    const formatted = Object.entries<any>(FORMATTED).map(([format, values]) =>
      bounds(pick(...values), { format: pick(format), time_zone }),
    );
    leaves.push(on('range', pick(...fields.date), bounds(VALUES.date, { time_zone })));
    leaves.push(on('range', pick(...fields.date), fc.oneof(...formatted)));
  }
  if (row === '') {
    leaves.push(on('range', pick('tag'), bounds(pick('', 'a'))));
    const day = pick('05/06/2003', '5/6/2003', '15/06/2003', '15/06/2003||-10d', 'now');
    leaves.push(on('term', pick('active'), pick(true, false, 'true', 'no', 'F', 1, 'maybe')));
    leaves.push(on('range', pick('day'), bounds(day)), on('term', pick('day'), day));
  }
  if (!fields.text) return fc.oneof(...leaves);

  const text = pick(...fields.text);
  const several = fc.subarray([...fields.text, fields.keyword[0]], { minLength: 1 });
  const words = { query: sentence, operator, minimum_should_match: maybe(minimum) };
  const fuzzy = { fuzziness: pick(1, 'AUTO'), fuzzy_rewrite: pick('constant_score') };
  const type = maybe(pick('most_fields', 'cross_fields', 'phrase'), 1);
  const query_string = fc.record({
    query: queryText(fields),
    fields: several,
    default_operator: operator,
  });
  return fc.oneof(
    ...leaves,
    on('match', text, fc.record({ ...words, zero_terms_query: maybe(pick('all')) })),
    on('match', text, fc.record({ ...words, ...fuzzy, query: pick('pain', 'ear haering') })),
    on('match_phrase', text, fc.record({ query: sentence, slop: maybe(pick(1, 2)) })),
    on('fuzzy', text, fc.record({ value: pick('pain', 'eat'), rewrite: pick('constant_score') })),
    fc.record({ multi_match: fc.record({ ...words, fields: several, type }) }),
    fc.record({
      simple_query_string: fc.record({
        query: simpleText,
        fields: several,
        default_operator: operator,
      }),
    }),
    fc.record({ query_string }),
    fc.record({ query_string }),
  );
}
