import fc from 'fast-check';
import { FIELD_TYPES, PERIODS, RECORD_COUNT, VALUES, WORDS } from './world.js';

const pick = fc.constantFrom;
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const test = (operator, value?, options?) =>
  fc.record({ operator, ...(value && { value }), ...(options && { options: maybe(options) }) });

/** In ascending order, and with values that no record has. */
const WRITTEN = {
  keyword: [...VALUES.keyword, 'B'].sort(),
  integer: [-3e9, -1, -0.5, 0, '1', 2, 20, 20.5, 21, 3e9],
  double: [-0.5, 0, '0.1', 1, 2, 20.5],
  boolean: [false, 'false', true],
  date: [...PERIODS.keys()],
};

const anyCase = fc.record({ case_insensitive: fc.boolean() });
const presence = test(pick('defined', 'undefined', 'empty', 'nonempty'));

function exactTests(type) {
  const value = pick(...WRITTEN[type]);
  const options = type === 'keyword' ? anyCase : undefined;
  return [
    test(pick('eq', 'eq', 'member'), value, options),
    test(pick('eq'), value),
    test(pick('one'), fc.array(value, { maxLength: 4 }), options),
    fc.record({
      operator: pick('subset'),
      values: fc.array(value, { minLength: 1, maxLength: 2 }),
    }),
  ];
}

function rangeTests(type) {
  const value = pick(...WRITTEN[type]);
  const ends = fc.oneof(
    fc.subarray(WRITTEN[type], { minLength: 2, maxLength: 2 }),
    fc.tuple(value, pick(null)),
    fc.tuple(pick(null), value),
  );
  return [test(pick('gt', 'gte', 'lt', 'lte'), value), test(pick('range'), ends)];
}

const patternTests = [
  test(pick('prefix', 'contains'), pick('a', 'ü', 'b', '*', '.c', 'BER'), anyCase),
  test(pick('wildcard'), pick('a*', '?', '*b*', 'a\\*', '?ber', 'b.?', '*'), anyCase),
  test(pick('regexp'), pick('a.?', '[aA]|b\\..', '[^a].*', '.{2,3}', '(ü|Ü)(be)+r', 'a*')),
];

const someWords = (pool, minLength, maxLength) =>
  fc.shuffledSubarray(pool, { minLength, maxLength }).map((words) => words.join(' '));
const longerThan = (length) => WORDS.filter((word) => word.length > length);

const { expression } = fc.letrec<any>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      fc.record({ word: pick(...WORDS) }),
      fc.record({ word: pick(...longerThan(2)), edits: pick(1, 2) }),
      fc.record({ prefix: pick('pa', 'e', 'h') }),
      fc.record({ phrase: someWords(WORDS, 2, 2) }),
    ),
    fc.record({ operator: pick('not'), terms: fc.tuple(tie('expression')) }),
    fc.record({
      operator: pick('and', 'or'),
      terms: fc.tuple(tie('expression'), tie('expression')),
    }),
  ),
}));

function spell(node, implied) {
  if (node.word) return node.word + (node.edits ? `~${node.edits}` : '');
  if (!node.terms) return node.prefix ? `${node.prefix}*` : `"${node.phrase}"`;
  const terms = node.terms.map((term) => spell(term, implied));
  if (node.operator === 'not') return `-${terms[0]}`;
  const sign = node.operator === implied ? ' ' : node.operator === 'and' ? ' + ' : ' | ';
  return `(${terms.join(sign)})`;
}

const textTests = [
  test(pick('match'), someWords(WORDS, 1, 2), fc.record({ operator: pick('and', 'or') })),
  test(pick('match'), someWords(WORDS, 2, 4), fc.record({ minimum_should_match: pick(1, 2) })),
  test(
    pick('match'),
    someWords(longerThan(1), 2, 3),
    fc.record({ fuzziness: pick(1, 'auto'), minimum_should_match: pick(1, 2) }),
  ),
  test(pick('fuzzy'), someWords(longerThan(2), 1, 2), fc.record({ fuzziness: pick(0, 1, 2) })),
  test(pick('phrase'), someWords(WORDS, 2, 2), fc.record({ slop: pick(0, 1, 2, 3) })),
  fc.tuple(expression, pick('and', 'or')).map(([meaning, operator]) => ({
    operator: 'query',
    value: spell(meaning, operator),
    options: operator === 'or' ? { operator } : undefined,
    'x-meaning': meaning,
  })),
];

function testsFor(type) {
  if (type === 'text') return [...textTests, presence];
  const more = type === 'boolean' ? [] : rangeTests(type);
  return [...exactTests(type), ...more, ...(type === 'keyword' ? patternTests : []), presence];
}

/** Any param that is valid in the concept. */
export function paramOf(concept) {
  const prefix = concept && `${concept}.`;
  const fields = [...FIELD_TYPES]
    .filter(([path]) => path.startsWith(prefix))
    .map(([path, type]): any => [path.slice(prefix.length), type]);
  if (concept === '') fields.push([['note', 'title'], 'text'], [['tag', 'home.code'], 'keyword']);
  const onField = fields.map(([id, type]) =>
    fc.oneof(...testsFor(type)).map((rest: any) => ({ id, ...rest })),
  );
  const set = test(pick('set'), fc.array(fc.nat(RECORD_COUNT), { maxLength: 30, size: 'max' }));
  return fc
    .tuple(fc.oneof(...onField, ...onField, set), pick('', '', '', '-'))
    .map(([param, sign]: any) => ({ ...param, operator: sign + param.operator }));
}
