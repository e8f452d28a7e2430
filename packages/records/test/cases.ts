// Sets of files with queries and their ids, which hold in memory and after a load.
import { lines } from './support.js';

interface CaseSet {
  files: Record<string, string>;
  options?: object;
  queries: Record<string, string>;
}

const diagnoses: CaseSet = {
  files: { 'a.csv': 'id,icd9,ratio,code\na,250.10,1.50,7.0\nb,250.1,1.5,\nc,401,2,8.0' },
  queries: {
    'icd9 = "250.10"': 'a',
    'icd9 in ["250.1", "V10"]': 'b',
    'icd9 in 250..251': 'a b',
    'code = 7': 'a',
    'ratio = "1.50"': 'a b',
    'ratio.as_written = "1.50"': 'a',
  },
};

const tables: CaseSet = {
  files: {
    'x/people.csv': `id,dob,seen,zip,big,code,dose,left,ok,temp.max,unused,note
a,1995-01-01,2020-03-01 23:30:00,02155,9007199254740993,25010,5d,2020-05-01,TRUE,-0.0,,Hearing aid fitted
b,1995-12-31,2020-03-02 00:30:00,2155,9007199254740992,25000,5,unknown,false,37.50,,hearing loss
c,1996-01-01,,10027,1,4019,NaN,1999,,38,,${'long '.repeat(7000)}end`,
    'x/obs.csv': `id,code,value,time
a,a1c,7,2020-01-01T10:00:00+05:30
a,weight,80.0,2020-01-01T10:00:00.123456Z
b,a1c,10.5,2020-01-01T23:00:00-0400
c,a1c,pending,2020-01-03T00:00
c,smoker,Former smoker,2020-01-03`,
    'x/drugs.csv': 'id,code,start\n',
  },
  options: { mainTable: 'people' },
  queries: {
    'obs { code = "a1c", value > 9 }': 'b',
    'obs { value > 9 }': 'a b',
    'obs { value <= 7.5 }': 'a',
    'obs { value = 80 }': 'a',
    'obs { value = "80" }': '',
    'obs { value in [7, "pending"] }': 'a c',
    'obs { code = "a1c", value != 7 }': 'b c',
    'obs { value = "Former smoker" }': 'c',
    'obs { value match "former" }': 'c',
    'obs { code = "a1c", value defined }': 'a b c',
    'obs { time = "2020-01-02T03:00:00Z" }': 'b',
    'dob = 1995': 'a b',
    'dob < "1995-12-31"': 'a',
    'seen < "2020-03-02T00:00:00Z"': 'a',
    'seen undefined': 'c',
    'zip = "02155"': 'a',
    'zip = 2155': 'b',
    'zip < 3000': 'a b',
    'big = 9007199254740993': 'a',
    'big > 9007199254740992': 'a',
    'code = "25010"': 'a',
    'code prefix "250"': 'a b',
    'code in ["4019", "V10"]': 'c',
    'dose >= 5': 'b',
    'dose = 5': 'b',
    'dose = "5d"': 'a',
    'left = 2020': 'a',
    'left < "2020-01-01"': 'c',
    'left = "unknown"': 'b',
    'ok = true': 'a',
    'temp.max = 0': 'a',
    'temp.max = 37.5': 'b',
    'unused > 1.5 or unused > now-1y or unused = "x" or unused defined': '',
    'no drugs { start > 2000, code = 5 }': 'a b c',
    'note match "hearing"': 'a b',
    'note phrase "long end"': 'c',
    'note = "hearing loss"': 'b',
    'note defined': 'a b c',
    'obs as o { code = "a1c" } having obs { value > o.value * 10 }': 'a',
    'last obs by value as o {} having o.code = "weight"': 'a',
    'first drugs by start as d {} having obs { time > d.start + 1d }': '',
    'obs { time > record.unused }': '',
    'at least 1 distinct code of union(obs {}, drugs {})': 'a b c',
    'at least 2 distinct value of obs {}': 'a c',
    'left > record.dob + 5y': 'a',
  },
};

const json: CaseSet = {
  files: {
    records: lines(
      {
        _id: 'a',
        dob: '1995',
        n: '',
        mixed: [1.5, true],
        'x.y': 1,
        obs: { code: 'a1c', value: 7 },
      },
      { _id: 'b', dob: '', n: 2, mixed: '12F', x: { y: 2 }, none: null, text: '7.0', obs: [] },
      {
        _id: 'c',
        dob: '1995-06-15',
        torn: [1, { x: 1 }],
        hollow: {},
        flag: ['a', 3, false],
        when: ['2020-01-02', true, 12, '2020-02-31', '8302-2', '2019-11', '5000'],
        obs: [
          { code: 'a1c', value: 5, parts: [{ k: 1 }] },
          { code: 'ldl', value: 100 },
        ],
      },
    ),
  },
  queries: {
    'obs { code = "a1c", value > 6 }': 'a',
    'obs.parts { k = 1 }': 'c',
    'dob = 1995': 'a c',
    'dob defined': 'a c',
    'n undefined': 'a c',
    'mixed > 1': 'a',
    'mixed = true': 'a',
    'flag > 2': 'c',
    'flag < 2': '',
    'when = "2020-01" and when = "2019-11-01"': 'c',
    'when > "2020-01-02" or when < "2019-01-01"': '',
    'x.y >= 1': 'a b',
    'text > 6': 'b',
    'text = 7': '',
  },
};

const count = (length) => Array.from({ length }, (_, n) => n);

/** Past the engines' default limits on fields, nested fields and rows. */
const large: CaseSet = {
  files: {
    records: lines(
      { id: 'a', rows: count(10_001).map((n) => ({ n })) },
      { id: 'b', ...Object.fromEntries(count(520).map((n) => [`f${n}`, n])) },
      { id: 'c', ...Object.fromEntries(count(51).map((n) => [`list${n}`, [{ n }]])) },
    ),
  },
  queries: { 'rows { n = 10000 }': 'a', 'f519 = 519': 'b', 'list50 { n = 50 }': 'c' },
};

export const CASE_SETS = { tables, diagnoses, json, large };
/** Far from UTC, so that a day that is taken for an instant shows. */
export const timeZone = 'America/New_York';
