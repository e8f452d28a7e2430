import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createRecordsEvaluator, openRecordFiles } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith } from '../../../test/support/command.js';
import { collect, rejection, times } from '../../../test/support/compilers.js';
import { onFile, optionsWith, textOf } from './world.js';

const ALL = 'not set []';
const idsOf = async (members) => (await collect(members)).map(({ id }) => id).join(' ');

const patients = onFile([
  {
    id: 'a',
    sex: 'F',
    dx: [
      { code: 'E11', start: '2021-05-01' },
      { code: 'I10', start: '2015-01-01' },
      { code: 'E11', start: '2020-01-01' },
    ],
    drug: [
      { code: 'metformin', start: '2020-02-01', stop: '2020-09-01' },
      { code: 'metformin', start: '2019-01-01' },
    ],
  },
  { id: 'b', sex: 'M', dx: [{ code: 'E11', start: '2018-03-04' }], drug: [] },
]);
const WINDOW = `first dx by start as e { code = "E11" } having drug { start in e.start .. e.start + 90d }`;

test('values are as the record has them, and no cell is a formula', async () => {
  const file = onFile([
    '{"id":"=1","t":"=SUM(A1)","n":-5,"big":9007199254740993,"list":["a","b"]}',
    '{"id":"2","t":" @x, \\"y\\"\\nz","n":null,"list":[]}',
    '{"id":"3","t":"","n":0.5,"list":"-2+3"}',
  ]);
  const fields = ['t', 'n', 'big', 'list'];
  assert.is(
    await textOf(file.export(ALL, { fields })),
    `id,t,n,big,list\n'=1,'=SUM(A1),-5,9007199254740993,"[""a"",""b""]"\n` +
      `2,"' @x, ""y""\nz",,,\n3,"",0.5,,'-2+3\n`,
  );
  assert.is(
    await textOf(file.export(ALL, { fields, format: 'ndjson', limit: 1 })),
    '{"id":"=1","t":"=SUM(A1)","n":-5,"big":9007199254740993,"list":["a","b"]}\n',
  );
  assert.is(await textOf(file.export('n > 9', { fields: ['n'] })), 'id,n\n');
});

test('a sort puts missing values last, and breaks ties by id', async () => {
  const file = onFile([
    { id: 'd', n: [1, 30], mixed: '100', on: '2020-01-01T00:30:00+02:00' },
    { id: 'c', mixed: 'trace', on: '2019-12-31T23:00:00Z' },
    { id: 'b', n: 9, mixed: '9' },
    { id: 'a', n: 9 },
  ]);
  const sorted = (sort, limit?) => idsOf(file.members(ALL, { sort, limit }));
  assert.is(await sorted(['n']), 'd a b c');
  assert.is(await sorted(['n:desc', 'id:desc']), 'd b a c');
  assert.is(await sorted(['mixed']), 'b d c a');
  assert.is(await sorted(['-on'], 2), 'c d');
});

test('a large sort waits in files, which go when it ends', async () => {
  const size = 110_000;
  const lines = times(size, (at) => `${at},${(at * 7919) % size}`);
  const folder = folderWith({ 'n.csv': `id,n\n${lines.join('\n')}` });
  const temporary = (process.env.TMPDIR = folderWith());
  const records = openRecordFiles(join(folder, 'n.csv'));
  const file = createRecordsEvaluator({ records, ...optionsWith() });
  let next = size;
  for await (const { values } of file.members(ALL, { fields: ['n'], sort: ['-n'] })) {
    if (next === size) assert.is(readdirSync(temporary).length, 1);
    if (values.n !== --next) assert.unreachable(`${values.n} came for ${next}`);
  }
  assert.equal([next, readdirSync(temporary)], [0, []]);
  delete process.env.TMPDIR;
});

test('relevance orders the members, and keeps them all', async () => {
  const notes = { a: 'well', b: 'cough', c: 'fever and cough', d: 'cough today again', e: 'fever' };
  const file = onFile(Object.entries(notes).map(([id, note]) => ({ id, note })));
  const ranked = (query) => idsOf(file.members(query, { sort: ['relevance'] }));
  assert.is(await ranked('note match "cough fever" or id = "a"'), 'c e b d a');
  assert.match((await rejection(ranked('not note match "cough"'))).message, 'no text test');
});

test('per gives the rows that a name stands for', async () => {
  const lines = (query, per, fields?) => textOf(patients.export(query, { per, fields }));
  assert.is(await lines(WINDOW, 'e', ['e.start', 'sex']), 'id,e.start,sex\na,2020-01-01,F\n');
  assert.is(
    await lines('dx as d { code = "E11" }', 'd'),
    'id,d.code,d.start\na,E11,2021-05-01\na,E11,2020-01-01\nb,E11,2018-03-04\n',
  );
  assert.is(
    await lines('sex = "M" or at least 2 dx as d { code = "E11" }', 'd', ['start', 'dx.code']),
    'id,start,dx.code\na,2021-05-01,E11\na,2020-01-01,E11\n',
  );
  assert.is(
    await lines('last union(dx { start < 2020 }, drug {}) by start as u', 'u', [
      'u.code',
      'u.stop',
    ]),
    'id,u.code,u.stop\na,metformin,2020-09-01\nb,E11,\n',
  );
  for (const query of [
    'no dx as d {}',
    'drug as x {} having dx as d {}',
    'dx as d {} and drug as d {}',
  ]) {
    assert.is((await rejection(lines(query, 'd'))).diagnostics[0].code, 'invalid-report', query);
  }
});

test('a timeline marks the rows that satisfy the query', async () => {
  const marked = async (query) =>
    (await patients.timeline(query, 'a')).rows
      .filter(({ matched }) => matched)
      .map(({ path, start }) => `${path} ${start}`);
  assert.equal(await marked(WINDOW), ['dx 2020-01-01', 'drug 2020-02-01']);
  assert.equal(await marked('dx { code = "I10" } and no drug { code = "x" }'), ['dx 2015-01-01']);
  assert.equal(await marked('sex = "F" or (sex = "M" and drug {})'), []);
  const { values, rows } = await patients.timeline(WINDOW, 'a');
  assert.equal([values, rows.length], [{ id: 'a', sex: 'F' }, 5]);
  assert.equal([rows[3].values.code, rows[3].end], ['metformin', '2020-09-01']);
  assert.is(await patients.timeline(WINDOW, 'b'), undefined);
});

test.run();
