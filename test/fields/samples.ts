import { param } from '../support/compilers.js';

/** Values for the records of a field, and tests of it: an operator, its value and its options. */
export interface Sample {
  values: unknown[];
  tests: [operator: string, value?: unknown, options?: object][];
}

const each = (operators: string, values: unknown[], options?: object): Sample['tests'] =>
  operators
    .split(' ')
    .flatMap((operator) => values.map((value): Sample['tests'][0] => [operator, value, options]));
const pairs = (values: unknown[]) => values.slice(1).map((value, at) => [values[at], value]);
const anyCase = { case_insensitive: true };

/** `bounds` go up. */
const ordered = (values: unknown[], bounds: unknown[]): Sample => ({
  values,
  tests: [
    ['defined'],
    ...each('eq gt lte', bounds),
    ...each('range', pairs(bounds)),
    ...each('gte lt', bounds.slice(1, 4)),
    ['one', bounds],
  ],
});

export const keywords: Sample = {
  values: [
    '',
    'a',
    'a?1',
    'ab1',
    'a*',
    'a\\b',
    'a😀b',
    'a b',
    ' ab ',
    'Müller',
    'MULLER',
    'straße',
    'ΟΔΟΣ',
    'north',
    ['x', 'north'],
    'n.rth',
    'a'.repeat(9),
    7,
  ],
  tests: [
    ['defined'],
    ...each('eq', ['', 'a', 'a?1', 'a*', 'n*', 'a\\b', 'ab', 'müller', 'STRASSE', 'north', 7]),
    ...each('one', [
      ['', 'x'],
      ['a*', 'n*'],
      ['north', 'a\\b'],
    ]),
    ...each('eq', ['müller', 'οδος', 'NORTH', ' AB '], anyCase),
    ...each('prefix', ['a', 'a?', 'a*', 'n*', 'a\\', 'a ', 'Mü', 'nor']),
    ...each('prefix contains', ['MÜL', 'Or'], anyCase),
    ...each('contains', ['*', '\\', 'ß', ' ', 'LL', 'ort', '😀']),
    ...each('wildcard', ['*', 'a?b', 'n?rth', '*\\**', 'M*R', '?', 'n*h', 'a']),
    ...each('regexp', [
      '()',
      '.*',
      'x?',
      'a.b',
      'x|a\\*',
      '[A-Z].*',
      '[^A-Z]+',
      '[X-b]+',
      'n(or|\\.r)th',
      '.*[ß-ü].*',
      'a{9}',
      'nor+t?h',
    ]),
    ...each('gt lte', ['', 'a', 'N', 'north']),
    ...each('range', [
      ['a', 'b'],
      ['north', 'north'],
    ]),
    ...each('match phrase', ['north', 'a*', 'Müller']),
    ...each('query', ['nor* | ab1', 'a?*', '-x']),
    ['fuzzy', 'norht'],
  ],
};

export const texts: Sample = {
  values: [
    '',
    '...',
    'of',
    'ear pain',
    'No pain',
    'pain of the ear',
    'pain in left ear',
    ['ear', 'pain'],
    'Müller’s therapy',
    'muller',
  ],
  tests: [
    ['defined'],
    ...each('match phrase', ['ear', 'ear pain', 'no pain', 'pain of the ear', 'of', 'MÜLLER']),
    ...each('match', ['the ear pain', 'no ear'], { operator: 'and' }),
    ['match', 'the left ear pain', { minimum_should_match: 3 }],
    ...each('phrase', ['pain ear', 'pain of ear'], { slop: 2 }),
    ...each('fuzzy', ['paim', 'thee', 'mülle']),
    ...each('query', [
      'the*',
      'mül*',
      '"ear pain" | left',
      'pain of ear~1',
      'pain -no',
      'muller | of + ear',
      '-(of | ear)',
      'ear-pain',
    ]),
  ],
};

export const wholeNumbers = ordered(
  [0, 5, '7', 9.5, [1, 100], 127],
  [-1, 0, 5, 7.5, 9, 127, 300, 1e30],
);
export const longNumbers = ordered(
  [0, '9007199254740992', '9007199254740993', '9223372036854775807'],
  [-1, 0, '9007199254740993', '9223372036854775807', '18446744073709551615'],
);
export const fractions = ordered(
  [-2.5, 0, 0.07, 0.1, '0.29', [1, 100.5]],
  [-2.5, 0, 0.07, 0.1, 0.29, 100.5, 1e39],
);
export const malformedNumbers = ordered([5, '7', 9.5, '<5', ['x', 1], ''], [1, 5, 7, 9]);

const periods = [
  '1969',
  '2003-06-01',
  '2003-07-01',
  '2003-12',
  '2003-12-31T23:59:59.999Z',
  '2004',
  '9999',
];
export const instants = ordered(
  [
    '1970-01-01',
    '2003-06-01T12:00:00+02:00',
    '2003-12-31T23:59:59.999Z',
    ['2004-01-01', '2003-07-01'],
  ],
  periods,
);
export const days = ordered(['01/06/2003', '31/12/2003', ['01/01/2004', '01/01/1969']], periods);
export const malformedDates = ordered(['2003-06-01', 'unknown', ['n/a', '2004-01-01']], periods);

const hosts = ['9.0.0.1', '10.0.0.1', '10.0.0.255', '10.0.1.0', '10.0.2.0'];
const withBlock = ({ values, tests }: Sample): Sample => ({
  values,
  tests: [...tests, ['eq', '10.0.0.0/24']],
});
export const addresses = withBlock(
  ordered(['10.0.0.1', '10.0.1.0', ['9.0.0.1', '200.1.1.1']], hosts),
);

export const booleans: Sample = {
  values: [true, false, 'true', [true, false]],
  tests: [['defined'], ...each('eq', [true, false]), ['one', [true, false]]],
};

export const numberSpans = ordered(
  [
    { gte: 1, lte: 5 },
    { gt: 5, lt: 9 },
    { gte: 20 },
    { lt: 0 },
    [
      { gte: 1, lte: 2 },
      { gte: 10, lte: 11 },
    ],
  ],
  [-1, 0, 5, 5.25, 5.75, 9, 20, 1e30],
);
export const dateSpans = ordered(
  [
    { gte: '2003-06-01', lte: '2003-07-01' },
    { gte: '2004-01-01' },
    { gt: '2003-07-01T23:59:59.999Z', lt: '2004-01-01' },
  ],
  periods,
);
export const addressSpans = withBlock(
  ordered(
    [
      { gte: '10.0.0.0', lte: '10.0.0.255' },
      { gt: '10.0.0.255', lt: '10.0.2.0' },
    ],
    hosts,
  ),
);
export const addressBlocks = withBlock(ordered(['10.0.0.0/24', '10.0.1.7/23'], hosts));

/** For the types whose values the language cannot test. */
export const present = (...values: unknown[]): Sample => ({ values, tests: [['defined']] });

export const paramsOf = (id: string, { tests }: Sample) =>
  tests.map(([operator, value, options]) => param(id, operator, value, options));
