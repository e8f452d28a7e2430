// References, orders and `distinct` on fields that an index changes, hides or names differently.
import type { Scenario } from '../../scenarios/scenario.js';

const rows = (properties, settings = {}) => ({
  settings,
  mappings: { properties: { r: { type: 'nested', properties } } },
});
const records = (lists) =>
  Object.fromEntries(Object.entries(lists).map(([id, r]) => [id, { r }])) as any;
const normalizer = (...filter) => ({ type: 'custom', filter });
const keyword = { type: 'keyword' };

export const traitScenarios: Scenario[] = [
  {
    name: 'normalizers',
    // The test build of version 6 lacks the module for normalizers.
    only: /memory|es[57-9]|os/,
    mapping: rows(
      {
        a: { ...keyword, normalizer: 'lower' },
        b: { ...keyword, normalizer: 'lower' },
        plain: keyword,
        t: { type: 'text', fields: { k: { ...keyword, normalizer: 'lower' } } },
        s: { type: 'nested', properties: { a: keyword, b: { ...keyword, normalizer: 'twin' } } },
      },
      {
        analysis: { normalizer: { lower: normalizer('lowercase'), twin: normalizer('lowercase') } },
      },
    ),
    records: records({
      1: [
        { a: 'E11', b: 'e11', plain: 'E11', t: 'e11' },
        { a: 'e11', t: 'E11' },
      ],
      2: [
        { a: 'Z', b: 'y', plain: 'z', t: 'Z', s: { b: 'Y' } },
        { a: 'b', t: 'b' },
      ],
    }),
    cases: [
      ['r as x { a = x.b }', '1'],
      ['r as x { t = x.b }', '1'],
      ['r as x { a = x.plain }', '1 2'],
      ['r as x { plain = x.a }', '1'],
      ['r as x { a in "F" .. x.a }', '2'],
      ['at least 2 distinct a of r {}', '2'],
      ['at least 2 distinct t of r {}', '2'],
      ['exactly 2 first r by a {}', '1'],
      ['first r by a as x {} having x.a = "b"', '2'],
      ['exactly 1 distinct b of union(r {}, r.s {})', '1 2'],
      ['at least 2 distinct a of union(r {}, r.s {})', '!incomparable-fields'],
    ],
  },
  {
    name: 'a normalizer that is not understood',
    only: /memory/,
    mapping: rows({ a: { ...keyword, normalizer: 'secret' }, plain: keyword }),
    records: records({ 1: [{ a: 'A', plain: 'A' }], 2: [{ a: 'A', plain: 'a' }] }),
    cases: [
      ['r as x { plain = x.a }', '1'],
      ['r as x { a = x.plain }', '!unsupported-by-target'],
      ['at least 2 distinct a of r {}', '!unsupported-by-target'],
    ],
  },
  {
    name: 'malformed values, null_value, long values and addresses',
    mapping: rows({
      n: { type: 'integer', ignore_malformed: true },
      d: { type: 'date', ignore_malformed: true },
      k: { ...keyword, null_value: 'none' },
      z: { type: 'integer', null_value: 0 },
      short: { ...keyword, ignore_above: 2 },
      ip: { type: 'ip' },
    }),
    records: records({
      1: [
        { n: 'many', d: 'soon', k: null, ip: '10.0.0.9' },
        { n: 1, d: '2020-01-01', k: 'none', ip: '10.0.0.10' },
      ],
      2: [
        { n: 0, z: null, k: null, short: 'abc' },
        { n: 2, z: 1, k: 'a', short: 'abd' },
      ],
      3: [{ n: 'many', d: 'soon' }, { z: null }],
    }),
    cases: [
      ['exactly 1 distinct n of r {}', '1'],
      ['first r by d {}', '1'],
      ['r as x { n = x.n }', '1 2'],
      ['exactly 1 distinct k of r {}', '1'],
      ['exactly 1 distinct z of r {}', '3'],
      ['r as x { n = x.z }', '2'],
      ['exactly 2 distinct short of r {}', '2'],
      ['exactly 2 distinct ip of r {}', '1'],
      ['first r by ip as x {} having x.ip = "10.0.0.9"', '1'],
    ],
  },
  {
    name: 'a written end beside a reference, on a float',
    mapping: rows({ v: { type: 'float' }, top: { type: 'float' } }),
    records: records({
      1: [{ v: 0.1, top: 5 }],
      2: [{ v: 0.09999999999, top: 5 }],
      3: [{ v: 0.09, top: 5 }],
    }),
    cases: [
      ['r { v in 0.1 .. 5 }', '1 2'],
      ['r as x { v in 0.1 .. x.top }', '1 2'],
      ['r as x { v in x.top * 0 .. 0.1 }', '1 2 3'],
    ],
  },
  {
    name: 'scaled floats',
    only: /memory|os3/,
    mapping: rows({ v: { type: 'scaled_float', scaling_factor: 100 }, top: { type: 'double' } }),
    records: records({ 1: [{ v: 1.229, top: 5 }], 2: [{ v: 1.1, top: 1.4 }] }),
    cases: [
      ['r { v in 1.23 .. 5 }', '1'],
      ['r as x { v in 1.23 .. x.top }', '1'],
      ['r as x { top = x.v + 0.3 }', '2'],
    ],
  },
  {
    name: 'nanoseconds',
    only: /memory|es[7-9]|os/,
    mapping: rows({ t: { type: 'date_nanos' }, ms: { type: 'date' }, k: keyword }),
    records: records({
      1: [
        { t: '2020-01-01T00:00:00.000000002Z', k: 'a' },
        { t: '2020-01-01T00:00:00.000000001Z', k: 'b' },
      ],
      2: [
        { t: '1577836800000.5', k: 'a', ms: '2020-01-01' },
        { t: '2020-01-01T00:00:00.0005Z', k: 'a' },
      ],
      3: [
        { t: '2020-01-01T23:59:59.999999999Z', k: 'a' },
        { t: '2020-01-02T23:59:59.999999999Z', k: 'b' },
      ],
      4: [{ t: '2020-01-01', ms: '2020-01-01T00:00:00.0009Z' }],
    }),
    cases: [
      ['exactly 2 distinct t of r {}', '1 3'],
      ['exactly 2 distinct t/d of r {}', '3'],
      ['first r by t as x {} having x.k = "b"', '1'],
      ['r as x {} having r { t > x.t }', '1 3'],
      ['r as x {} having r { t = x.t + 1d }', '3'],
      ['r as x { t = x.t/d }', '1 2 3 4'],
      ['r as x { t > x.ms }', '2'],
      ['r as x { ms = x.t }', '4'],
      ['r as x { t in x.t .. 2020-01-01, k = "b" }', '1'],
    ],
  },
  {
    name: 'aliases and sub-fields',
    only: /memory|es[6-9]|os/,
    mapping: rows({
      start: { type: 'date' },
      began: { type: 'alias', path: 'r.start' },
      name: { type: 'text', fields: { raw: keyword } },
      code: { ...keyword, fields: { number: { type: 'integer' } } },
      words: { type: 'text' },
      span: { type: 'integer_range' },
    }),
    records: records({
      1: [
        { start: '2020-01-01', name: 'a b', code: '9' },
        { start: '2020-01-02', name: 'b a', code: '10' },
      ],
      2: [
        { start: '2020-01-01', name: 'a b', code: '7' },
        { start: '2020-01-01', name: 'a b', code: '07' },
      ],
    }),
    cases: [
      ['r as x {} having r { began = x.began + 1d }', '1'],
      ['exactly 2 last r by began {}', '2'],
      ['exactly 2 distinct name of r {}', '1'],
      ['r as x {} having r { name.raw != x.name }', '1'],
      ['exactly 2 distinct code of r {}', '1 2'],
      ['exactly 2 distinct code.number of r {}', '1'],
      ['first r by code.number as x {} having x.code = "9"', '1'],
      ['first r by words {}', '!no-exact-field'],
      ['first r by span {}', '!wrong-field-type'],
      ['r as x { span = x.code.number }', '!wrong-field-type'],
    ],
  },
];
