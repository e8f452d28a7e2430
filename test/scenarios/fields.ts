import type { Scenario } from './scenario.js';

const keyword = { type: 'keyword' };

export const fieldScenarios: Scenario[] = [
  {
    name: 'sub-fields of any name serve the tests that need them',
    mapping: {
      harvest: { type: 'keyword', fields: { analyzed: { type: 'text' } } },
      title: { type: 'text', fields: { verbatim: { type: 'keyword', ignore_above: 10 } } },
      hidden: { type: 'keyword', index: false, doc_values: false },
      blob: { type: 'object', enabled: false },
    },
    records: {
      short: { harvest: 'Ear Pain', title: 'Ear Pain' },
      long: { harvest: 'pain', title: 'A long story of pain' },
    },
    cases: [
      ['harvest = "pain"', 'long'],
      ['harvest match "PAIN"', 'short long'],
      ['title = "Ear Pain"', 'short'],
      ['title.verbatim match "story"', 'long'],
      ['title.verbatim defined', 'short long'],
      ['title in "D".."F"', 'short'],
      ['title = "A long story of pain"', '!value-too-long'],
      ['title prefix "A long story"', '!value-too-long'],
      ['hidden = "x"', '!unsearchable-field'],
      ['blob.anything defined', '!unsearchable-field'],
    ],
  },
  {
    name: 'names that mean something to JavaScript or to an engine are ordinary names',
    mapping: {
      properties: Object.fromEntries(
        ['boost', 'constructor', '__proto__', 'value', 'type', 'properties', 'a b'].map((name) => [
          name,
          keyword,
        ]),
      ),
    },
    records: {
      full: JSON.parse(
        '{"boost":"x","constructor":"x","__proto__":"x","value":"x","type":"x","properties":"x","a b":"x"}',
      ),
      bare: {},
    },
    cases: [
      ['boost = "x"', 'full'],
      ['boost in ["x", "y"]', 'full'],
      ['constructor undefined', 'bare'],
      ['__proto__ = "x"', 'full'],
      ['__proto__ >= "x"', 'full'],
      ['__proto__ prefix "x"', 'full'],
      ['value = "x" and type = "x" and properties = "x" and `a b` = "x"', 'full'],
      ['toString = "x"', '!unknown-field'],
    ],
  },
  {
    name: 'keywords read numbers and booleans as text, and compare by code point',
    mapping: {
      k: keyword,
      flag: { type: 'boolean' },
      filled: { type: 'keyword', null_value: 'NONE' },
    },
    records: {
      ten: { k: 10, flag: 'true', filled: null },
      nine: { k: '9', flag: false },
      yes: { k: true },
      wide: { k: '～' },
      emoji: { k: '😀' },
    },
    cases: [
      ['k = 10', 'ten'],
      ['k = true', 'yes'],
      ['k = 250.10', '!invalid-value'],
      ['k > ""', 'ten nine yes wide emoji'],
      ['k in 10..9', 'ten nine'],
      ['k > "～"', 'emoji'],
      ['k in "～".."😀"', 'wide emoji'],
      ['flag = "TRUE"', 'ten'],
      ['flag in [true, "false"]', 'ten nine'],
      ['flag = 1', '!invalid-value'],
      ['filled = "NONE"', 'ten'],
    ],
  },
  {
    name: 'dotted property names and aliases',
    only: /es[789]|os|memory/,
    mapping: {
      'lab.code': keyword,
      name: { type: 'text', fields: { raw: keyword } },
      called: { type: 'alias', path: 'name' },
      visit: {
        type: 'nested',
        properties: { site: keyword, place: { type: 'alias', path: 'visit.site' } },
      },
    },
    records: {
      flat: { 'lab.code': 'k', name: 'Ada Lane' },
      deep: { lab: { code: 'na' }, visit: [{ site: 'north' }] },
    },
    cases: [
      ['lab { code = "k" }', 'flat'],
      ['lab defined', 'flat deep'],
      ['called = "Ada Lane"', 'flat'],
      ['called match "ada"', 'flat'],
      ['visit { place = "north" }', 'deep'],
    ],
  },
  {
    name: 'flattened fields',
    only: /es[789]|memory/,
    mapping: { labels: { type: 'flattened' } },
    records: { a: { labels: { arm: 'x', deep: { n: 5 } } }, b: { labels: { arm: 'y' } }, c: {} },
    cases: [
      ['labels.arm = "x"', 'a'],
      ['labels { deep.n = 5 }', 'a'],
      ['labels.deep { n defined }', 'a'],
      ['labels = "y"', 'b'],
      ['labels undefined', 'c'],
      ['labels.arm prefix "y"', 'b'],
      ['labels.arm in "a".."x"', 'a'],
      ['labels.arm > "a"', '!unsupported-by-field'],
      ['labels.arm contains "x"', '!unsupported-by-field'],
    ],
  },
  {
    name: 'runtime fields',
    only: /es[789]|memory/,
    mapping: {
      mappings: {
        dynamic: false,
        runtime: { n: { type: 'long' }, 'o.k': keyword, at: { type: 'date' } },
        properties: { n: keyword },
      },
    },
    records: {
      a: { n: 9, o: { k: 'Ab' }, at: '2003-12-31T12:00:00Z' },
      b: { n: 10, o: { k: 'b' } },
    },
    cases: [
      ['n > 9.5', 'b'],
      ['o { k = "ab" with { case_insensitive: true } }', 'a'],
      ['at <= 2003', 'a'],
    ],
  },
  {
    name: 'wildcard fields',
    only: /os|memory/,
    mapping: { w: { type: 'wildcard' } },
    records: { a: { w: 'Müller a*c' }, b: { w: 'Miller abc' } },
    cases: [
      ['w = "Müller a*c"', 'a'],
      ['w in ["Müller a*c", "M*"]', 'a'],
      ['w contains "a*c"', 'a'],
      ['w prefix "MÜL" with { case_insensitive: true }', 'a'],
      ['w regexp "M.l+er (abc|x)"', 'b'],
      ['w > "A"', '!unsupported-by-field'],
    ],
  },
];
