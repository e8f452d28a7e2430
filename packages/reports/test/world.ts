import { createRecordsEvaluator, openRecords } from 'harvestql';
import { builtIns, times } from '../../../test/support/compilers.js';

/** A day after a 28 February, and still that day in New York. */
export const clock = { now: () => new Date('2025-03-01T02:00:00Z') };

const keyword = { type: 'keyword' };
const withKeyword = (limit) => ({
  type: 'text',
  fields: { keyword: { ...keyword, ignore_above: limit } },
});
export const mapping = {
  settings: { number_of_shards: 3 },
  mappings: {
    properties: {
      clinic: keyword,
      name: keyword,
      sex: keyword,
      tags: keyword,
      status: { ...keyword, null_value: 'unknown' },
      city: withKeyword(256),
      remark: withKeyword(256),
      short: { ...keyword, ignore_above: 4 },
      note: { type: 'text' },
      smoker: { type: 'boolean' },
      host: { type: 'ip' },
      weight: { type: 'float' },
      score: { type: 'double' },
      doses: { type: 'integer' },
      serial: { type: 'long' },
      dob: { type: 'date', format: 'yyyy-MM-dd' },
      seen: { type: 'date' },
      contact: { properties: { town: keyword, phone: keyword } },
      visit: {
        type: 'nested',
        properties: {
          site: keyword,
          kind: keyword,
          start: { type: 'date' },
          cost: { type: 'double' },
          procedure: { type: 'nested', properties: { code: keyword } },
        },
      },
      drug: { type: 'nested', properties: { code: keyword, start: { type: 'date' } } },
    },
  },
};

let state = 7;
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
const oneOf = (...choices) => choices[Math.floor(random() * choices.length)];
const some = (most, make) => times(Math.floor(random() * (most + 1)), make);
const instant = () =>
  oneOf(
    '2019-12-31T23:30:00Z',
    '2020-01-01T03:00:00Z',
    '2020-03-08T07:30:00Z',
    '2020-04-01T00:00:00Z',
    '2021-06-15T12:00:00+02:00',
    '2021-11-07T04:30:00Z',
    undefined,
  );

export const records = times(160, (at) => ({
  _id: `p${at}`,
  _source: JSON.parse(
    JSON.stringify({
      clinic: oneOf('north', 'north', 'south'),
      name: `Patient ${at}`,
      sex: oneOf('F', 'F', 'M', null, undefined),
      tags: some(3, () => oneOf('a', 'a.b', 'B', 'b', '', 'é', '\uffee', '😀')),
      status: oneOf('alive', 'dead', null, undefined),
      city: oneOf('Oslo', 'New York', 'new york', undefined),
      remark: oneOf('brief', 'x'.repeat(300), undefined),
      short: some(2, () => oneOf('abc', 'abcdefg')),
      note: some(6, () => oneOf('cough', 'fever', 'rash', 'and', 'well')).join(' ') || undefined,
      smoker: oneOf(true, false, undefined),
      host: oneOf('10.0.0.9', '10.0.0.10', '9.1.1.1', undefined),
      weight: oneOf(0.7, 59.9, 60, 70.1, 80.3, 119.99, undefined),
      score: oneOf(-0.3, -0.05, 0, 0.1, 0.3, 0.7, 1.15, undefined),
      doses: some(3, () => oneOf(-11, -10, 0, 1, 2, 9, 10)),
      serial: oneOf('9007199254740993', '9007199254740992', '-9007199254740995', 5, undefined),
      dob: oneOf('2004-02-29', '2005-02-28', '2005-03-01', '2005-03-02', '1949-12-31', undefined),
      seen: instant(),
      contact: oneOf({ town: 'Ås', phone: '555-01' }, { phone: '555-02' }, undefined),
      visit: some(4, () => ({
        site: oneOf('east', 'west', ['east', 'west'], undefined),
        kind: oneOf('in', 'out', undefined),
        start: instant(),
        cost: oneOf(10.5, 99.99, 250, undefined),
        procedure: some(2, () => ({ code: oneOf('x', 'y', undefined) })),
      })),
      drug: some(3, () => ({ code: oneOf('metformin', 'insulin'), start: instant() })),
    }),
  ),
}));

export const optionsWith = ({ extra = [], ...options }: any = {}) => ({
  plugins: [...builtIns(), ...extra],
  clock,
  ...options,
});

/** An evaluator of records as a file. Without a mapping, one is inferred. */
export function onFile(sources, { mapping, ...options }: any = {}) {
  const lines = sources.map((each) => (typeof each === 'string' ? each : JSON.stringify(each)));
  const input = { name: 'records.ndjson', open: () => [Buffer.from(lines.join('\n'))] };
  const set = openRecords([input], { mapping });
  return createRecordsEvaluator({ records: set, ...optionsWith(options) });
}

export const worldOnFile = (options?, chosen = records) =>
  onFile(
    chosen.map(({ _id, _source }) => ({ _id, ..._source })),
    { mapping, ...options },
  );

export async function textOf(pieces) {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

export const PLAIN = 'not status = "dead"';
export const RECHECKED = 'first visit by start as v {} having drug { start >= v.start }';

export const FUNNELS = [
  'sex = "F"',
  'sex = "F" and not smoker = true and not tags = "a" and weight > 50 and at least 2 visit {}',
  'dob <= now-20y and visit as v { site = "east" } having (v.kind = "in" and v.cost > 50)',
  `sex = "F" and first visit by start as v {} having (drug { start >= v.start } and v.cost < 200)`,
];

export const GROUPINGS = [
  ...['sex', 'tags', 'status', 'smoker', 'host', 'weight', 'score', 'doses', 'dob', 'seen'],
  ...['weight:10', 'weight:0.1', 'score:0.1', 'score:0.25', 'doses:10', 'doses:2.5'],
  ...['seen:year', 'seen:quarter', 'seen:month', 'seen:week', 'seen:day', 'dob:year'],
  ...['dob:age', 'dob:age:10', 'seen:age:2', 'contact.town'],
  ...['visit.site', 'visit.start:month', 'visit.cost:100', 'visit.procedure.code'],
  ...['sex tags', 'tags visit.site', 'visit.site doses:10', 'sex dob:age:10', 'score:1 seen:year'],
  ...['visit.site visit.kind', 'visit.start:year visit.site', 'visit.procedure.code tags'],
].map((text) => text.split(' '));

/** Those that some or all engines cannot count exactly. */
export const READ_GROUPINGS = [
  ...['city', 'remark', 'short', 'serial', 'serial:10', 'sex remark'],
  ...['visit.site drug.code', 'visit.kind visit.procedure.code'],
].map((text) => text.split(' '));
