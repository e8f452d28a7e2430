import type { Scenario } from './scenario.js';

const mapping = { at: { type: 'date' } };
const instants = (table) =>
  Object.fromEntries(Object.entries(table).map(([id, at]) => [id, { at }]));

const aroundNewYear = instants({
  a: '2003-12-31T22:59:59.999Z',
  b: '2003-12-31T23:00:00Z',
  c: '2003-12-31T23:59:59.999Z',
  d: '2004-01-01T01:00:00+01:00',
  old: '0001-01-01',
  last: '9999-12-31T23:59:59.999Z',
  none: null,
});

export const dateScenarios: Scenario[] = [
  {
    name: 'a date is a period, down to the millisecond',
    mapping,
    records: aroundNewYear,
    cases: [
      ['at = 2003', 'a b c'],
      ['at = 2003-12', 'a b c'],
      ['at = 1/1/2004', 'd'],
      ['at = 2003-12-31T23', 'b c'],
      ['at = 2003-12-31T23:59', 'c'],
      ['at = "2003-12-31 22:59:59"', 'a'],
      ['at = 2003-12-31T23:59:59.999Z', 'c'],
      ['at = 2003-12-31T23:59:59.998Z', ''],
      ['at = 2004-01-01T00+01:00', 'b c'],
      ['at = 2003-12-31T18:30-0530', 'd'],
      ['at > 2003-12-31T23:00:00Z', 'c d last'],
      ['at != 2003', 'd old last none'],
      ['at in 2003-12..2003', 'a b c'],
      ['at <= 9999', 'a b c d old last'],
      ['at > 9999', ''],
      ['at = 9999', 'last'],
      ['at <= "0001"', 'old'],
      ['at in 2004..2003', '!backwards-range'],
      ['at = 2003-02-29', '!invalid-date'],
      ['at = 2003-12-31T24:00', '!invalid-date'],
      ['at = 2003-12-31T23:59:59.9999Z', '!invalid-date'],
      ['at = 1072911600000', '!invalid-date'],
      ['at = true', '!invalid-date'],
    ],
  },
  {
    name: 'dates without an offset are read in the time zone',
    mapping,
    options: { timeZone: 'Europe/Oslo' },
    records: {
      ...aroundNewYear,
      ...instants({
        beforeLongDay: '2023-10-28T21:59:59Z',
        startOfLongDay: '2023-10-28T22:00:00Z',
        endOfLongDay: '2023-10-29T22:59:59Z',
        afterLongDay: '2023-10-29T23:00:00Z',
      }),
    },
    cases: [
      ['at = 2003', 'a'],
      ['at = 2004', 'b c d'],
      ['at = 2003-12-31T23Z', 'b c'],
      ['at = 29/10/2023', 'startOfLongDay endOfLongDay'],
      ['at = 2023-10-29T02:30', '!invalid-date'],
      ['at = 2023-03-26T02:30', '!invalid-date'],
    ],
  },
  {
    name: 'a day whose midnight is skipped starts when the clocks jump',
    mapping,
    options: { timeZone: 'America/Sao_Paulo' },
    records: instants({ eve: '2018-11-04T02:59:59Z', day: '2018-11-04T03:00:00Z' }),
    cases: [
      ['at = 2018-11-03', 'eve'],
      ['at = 2018-11-04', 'day'],
    ],
  },
  {
    name: 'relative dates follow the clock, which shows noon on 31 March 2024',
    mapping,
    records: instants({
      now: '2024-03-31T12:00:00Z',
      monday: '2024-03-25T00:00:00Z',
      leapDay: '2024-02-29T23:00:00Z',
      adult: '2006-03-31T18:00:00Z',
      minor: '2006-04-01T00:00:00Z',
    }),
    cases: [
      ['at = now', 'now'],
      ['at > now', ''],
      ['at = now/w', 'now monday'],
      ['at = now-1M/d', 'leapDay'],
      ['at = now+1d-24h/h', 'now'],
      ['at <= now-18y', ''],
      ['at <= now-18y/d', 'adult'],
      ['at = now-18y/y', 'adult minor'],
      ['at > now-18x', '!invalid-date'],
      ['at > now-99999y', '!invalid-date'],
    ],
  },
  {
    name: "the field's own format does not change what a query means",
    mapping: {
      us: { type: 'date', format: 'MM/dd/yyyy' },
      unix: { type: 'date', format: 'epoch_second' },
    },
    records: {
      a: { us: '02/01/2003', unix: 1044057600 },
      b: { us: '01/02/2003', unix: 1041465600 },
    },
    cases: [
      ['us = 01/02/2003', 'a'],
      ['unix = 2003-01', 'b'],
      ['unix > 1965', 'a b'],
    ],
  },
  ...['America/New_York', 'Pacific/Kiritimati'].map((timeZone): Scenario => ({
    name: `calendar days are the same in ${timeZone}, which only decides what day it is`,
    mapping: {
      dob: { type: 'date', format: 'strict_date' },
      seen: { type: 'date', format: 'dd/MM/yyyy||yyyy' },
    },
    options: { timeZone },
    records: {
      eve: { dob: '1999-12-31' },
      first: { dob: '2000-01-01', seen: '01/02/2003' },
      second: { dob: '2000-01-02', seen: '2003' },
      west: { dob: '2024-03-31' },
      east: { dob: '2024-04-01' },
    },
    cases: [
      ['dob = 2000-01-01', 'first'],
      ['dob = 2000', 'first second'],
      ['dob < 1/1/2000', 'eve'],
      ['dob <= 2000-01-01T23:59:59-05:00', 'eve first'],
      ['dob in 2000-01-01..2000-01-01', 'first'],
      ['seen = 2003-01', 'second'],
      ['dob = now', timeZone.startsWith('America') ? 'west' : 'east'],
      ['dob = now/M', timeZone.startsWith('America') ? 'west' : 'east'],
      ['dob >= now', timeZone.startsWith('America') ? 'west east' : 'east'],
    ],
  })),
  {
    name: 'date_nanos takes bounds outside its own years',
    only: /es[789]|os|memory/,
    mapping: { at: { type: 'date_nanos' } },
    records: instants({ epoch: '1970-01-01', late: '2003-12-31T23:59:59.999999999Z' }),
    cases: [
      ['at > 1965', 'epoch late'],
      ['at < 1970', ''],
      ['at = 1970', 'epoch'],
      ['at <= 2003', 'epoch late'],
      ['at > 2003', ''],
      ['at in 1900..2300', 'epoch late'],
      ['at = 2300', ''],
    ],
  },
];
