// The world of random cohorts. Every list has the same fields, so that any of them can be pooled.

const keyword = { type: 'keyword' };
const instant = { type: 'date' };
const day = { type: 'date', format: 'strict_date' };

const row = (start, more = {}) => ({
  code: keyword,
  kind: keyword,
  n: { type: 'integer' },
  value: { type: 'double' },
  ok: { type: 'boolean' },
  note: { type: 'text' },
  start,
  day,
  time: instant,
  info: { properties: { code: keyword } },
  ...more,
});
const nested = (properties) => ({ type: 'nested', properties });

export const MAPPING = {
  ...row(day),
  clinic: keyword,
  dx: nested(row(day)),
  lab: nested(row(instant)),
  visit: nested(row(day, { step: nested(row(instant)), item: { properties: row(day) } })),
  obs: { properties: row(instant, { step: nested(row(day)), item: { properties: row(instant) } }) },
  chart: { properties: { entry: nested(row(instant)) } },
};

/** Lists that the option `nested` declares: alone, inside a nested path and around one. */
export const DECLARED = ['obs', 'obs.item', 'visit.item'];
export const NESTED = ['dx', 'lab', 'visit', 'visit.step', 'obs.step', 'chart.entry'];
/** Outer paths come first. */
export const ROW_PATHS = [...NESTED, ...DECLARED].sort();

export const FIELDS = Object.keys(row(day)).map((name) => (name === 'info' ? 'info.code' : name));

export function typeAt(path) {
  const { type, format } = path
    .split('.')
    .reduce((field, key) => field.properties[key], { properties: MAPPING } as any);
  return type === 'date' && format ? 'day' : type;
}

/** Clocks that change at 2:00, at midnight and by half an hour, and the farthest from UTC. */
export const ZONES = [
  'UTC',
  'America/New_York',
  'America/Sao_Paulo',
  'Australia/Lord_Howe',
  'Pacific/Kiritimati',
];

/** A record keeps to one season: month ends, leap days, or the days around a change of clocks. */
export const SEASONS = [
  ['2018-01-28', '2018-01-31', '2018-02-01', '2018-02-28', '2018-03-01'],
  ['2016-02-29', '2017-02-28', '2017-03-01', '2017-12-31', '2018-01-01'],
  ['2018-02-11', '2018-03-10', '2018-03-11', '2018-03-12'],
  ['2018-10-04', '2018-11-03', '2018-11-04', '2018-11-05'],
  ['2018-02-17', '2018-02-18', '2018-03-31', '2018-04-01'],
];
export const TIMES = [
  ...['00:00', '02:30', '03:00', '05:00', '05:30', '06:30', '07:30', '14:45'].map(
    (time) => `${time}:00.000`,
  ),
  '02:59:59.999',
  '23:59:59.999',
];

export const VALUES = {
  // By code point the last is the greatest, and in UTF-16 it is not.
  keyword: ['a', 'a', 'a', 'b', 'b', 'B', '1', '', '～', '😀'],
  integer: [-1, 0, 1, 2, 2, 3],
  double: [-0.5, 0, 1, 1.1, 1.4, 1.65, 2, 3],
  boolean: [true, false],
  text: ['ear', 'ear pain', 'Pain'],
};
