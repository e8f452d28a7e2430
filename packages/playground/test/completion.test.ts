import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createCompilers } from '../src/compilers.js';
import { inText } from '../src/editor/text-completion.js';
import { textLanguage } from '../src/editor/text-language.js';

const rows = (properties) => ({ type: 'nested', properties });
const [keyword, date] = [{ type: 'keyword' }, { type: 'date' }];
const properties = {
  dob: date,
  dx: rows({ start: date, stop: date }),
  visit: rows({ start: date, step: rows({ code: keyword }) }),
};
const settings = { off: [], timeZone: 'UTC', defaultFields: [] };
const compilers = createCompilers(settings, JSON.stringify({ properties }));

function offered(text) {
  const [typed] = /[\w$.]*$/.exec(text)!;
  const options = inText(text.slice(0, text.length - typed.length), typed, compilers);
  return options.map(({ label }) => label).filter((label) => label.startsWith(typed));
}

test('keywords, rows and their fields complete where they may stand', () => {
  const cases: [string, string[]][] = [
    ['dob = 1 and at', ['at least', 'at most']],
    ['at least 2 d', ['dx', 'distinct']],
    ['at least 2 distinct sto', ['stop']],
    ['at least 2 distinct stop of v', ['visit', 'visit.step']],
    ['no first d', ['dx']],
    ['first dx ', ['by']],
    ['first dx by ', ['start', 'stop']],
    ['first dx by (start, ', ['start', 'stop']],
    ['first dx by start a', ['as']],
    ['first dx by start as ', []],
    ['first dx by (start) as c { st', ['start', 'stop']],
    ['dx as c { stop > ', ['c.start', 'c.stop', 'record.dob']],
    ['dx as c { stop > n', []],
    ['dx as c {} h', ['having']],
    ['dx as c {} having c.', ['c.start', 'c.stop']],
    ['dx as c {} having c.start gt', ['gt', 'gte']],
    ['dx as c {} having (dob = 1 or visit { start in c.start .. c.sto', ['c.stop']],
    ['dx as c {} having dob = 1 and c.', []],
    ['visit as v { start > v.', ['v.start']],
    ['visit as v {} having exactly 2 v.', ['v.step']],
    ['visit as v {} having v.step { ', ['code', 'not']],
    ['first union(dx {}, visit {}) by ', ['start']],
    ['first union(dx {}, visit {}) by start as e having e.', ['e.start']],
    ['let a = [1] let b = (dob = 1) dob in $', ['$a']],
    ['let a = [1] let b = (dob = 1) not $', ['$b']],
    ['dob = "a d', []],
    ['// d', []],
  ];
  for (const [text, labels] of cases) assert.equal(offered(text), labels, text);
});

test('a keyword is coloured as one only where it is no field', () => {
  const text = 'FIRST = 1 and last defined and first dx by start as c {} having $a';
  const found = [];
  textLanguage.parser.parse(text).iterate({
    enter: ({ name, from, to }) => void (name === 'keyword' && found.push(text.slice(from, to))),
  });
  assert.equal(found, ['and', 'and', 'first', 'by', 'as', 'having']);
});

test.run();
