const keyword = { type: 'keyword' };

export const mapping = {
  properties: {
    code: keyword,
    age: { type: 'integer' },
    dob: { type: 'date' },
    name: { type: 'text', fields: { raw: keyword } },
    note: { type: 'text' },
    visit: { type: 'nested', properties: { site: keyword, start: { type: 'date' } } },
  },
};

const visit = (site, start) => ({ site, start });
export const records = [
  { code: 'A', age: 20, dob: '1990-06-01', name: 'Ann Lee', visit: [visit('A', '2020-01-01')] },
  { code: ['B', 'Z'], age: 30, visit: [visit('X', '2019-01-01'), visit('B', '2021-01-01')] },
  { code: 'C', age: 40, dob: '2000-01-01', name: 'Ann' },
  {},
].map((_source, at) => ({ _id: String(at + 1), _source }));

export const lists = {
  a: {
    codes: ['A', 'B'],
    ids: ['1', '3', '9'],
    numbers: [2, 4],
    ages: [20, 40],
    odd: [20.5, '30', 3e9],
    years: ['1990'],
    names: ['Ann Lee'],
    lower: ['c'],
    long: ['1', '2', '3', '4', '5', '6', 'C'],
    none: [],
    single: 'C',
    deep: [{ code: 'A' }, { code: ['C'] }],
    objects: [{}],
    holes: ['A', null],
  },
  '../_search?x': { codes: ['C'] },
};

type At = (id: string, path: string) => string;

/** Each query, its model-labelled ids, and whether the engine's lookup selects the same. */
export const cases = (at: At): [string, string, boolean?][] => [
  [`code one ${at('a', 'codes')}`, '12', true],
  [`not code one ${at('a', 'codes')}`, '34', true],
  [`code -one ${at('a', 'codes')}`, '34', true],
  [`_id set ${at('a', 'ids')}`, '13', true],
  [`_id -set ${at('a', 'ids')}`, '24', true],
  [`_id set ${at('a', 'numbers')}`, '24', true],
  [`age one ${at('a', 'ages')}`, '13', true],
  [`name one ${at('a', 'names')}`, '1', true],
  [`visit { site one ${at('a', 'codes')}, start > "2020" }`, '2', true],
  [`code one ${at('a', 'none')}`, '', true],
  [`code one ${at('a', 'single')}`, '3', true],
  [`code one ${at('a', 'deep.code')}`, '13', true],
  [`code one ${at('../_search?x', 'codes')}`, '3', true],
  [`code one ${at('a', 'long')}`, '3'],
  [`age one ${at('a', 'odd')}`, '2'],
  [`dob one ${at('a', 'years')}`, '1'],
  [`code one ${at('a', 'lower')} with {"case_insensitive": true}`, '3'],
  [`visit { _id set ${at('a', 'ids')} }`, '1'],
  [`first visit by start as v {} having v.site one ${at('a', 'codes')}`, '1'],
];

export const faults = (at: At): [string, string][] => [
  [`code one ${at('nobody', 'codes')}`, 'missing-list'],
  [`not _id set ${at('nobody', 'ids')}`, 'missing-list'],
  [`first visit by start as v {} having v.site one ${at('nobody', 'codes')}`, 'missing-list'],
  [`code one ${at('a', 'cods')}`, 'missing-list'],
  [`code one ${at('a', 'cod*')}`, 'invalid-value'],
  [`age one ${at('a', 'codes')}`, 'invalid-value'],
  [`code one ${at('a', 'objects')}`, 'invalid-value'],
  [`code one ${at('a', 'holes')}`, 'invalid-value'],
  [`note one ${at('a', 'codes')}`, 'no-exact-field'],
];
