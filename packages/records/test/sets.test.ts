import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { openRecords } from '@harvestql/records';
import { openRecordFiles } from '@harvestql/records/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith } from '../../../test/support/command.js';
import { all, evaluatorOf, failure, inputsOf, lines, read } from './support.js';

const FOLDER = {
  'x/labs.tsv.gz': gzipSync('who\tvalue\nb\t1\na\t2\nnobody\t3\nb\t4\n\t5\n'),
  'x/notes.ndjson': lines({ who: 'a', tags: ['x'] }),
  'x/people.csv': 'key,sex\nb,F\na,M\nc,F\n',
  'x/sites.csv': 'site,city\n1,Leeds\n',
  'x/visits.csv': 'who,day\n',
  'x/mapping.json': '{\n"mappings": {}}',
  'x/README.md': '# Export',
};
const JOIN = { mainTable: 'people', idField: 'key', linkField: 'who' };

test('tables are joined to the main one, and what is left out is named', async () => {
  const { sources, notices, mapping } = await read(FOLDER, JOIN);
  const lab = (who, value) => ({ who, value });
  assert.equal(sources, [
    { key: 'b', sex: 'F', labs: [lab('b', 1), lab('b', 4)], notes: [], visits: [] },
    { key: 'a', sex: 'M', labs: [lab('a', 2)], notes: [{ who: 'a', tags: ['x'] }], visits: [] },
    { key: 'c', sex: 'F', labs: [], notes: [], visits: [] },
  ]);
  assert.is(mapping.mappings.properties.visits.type, 'nested');
  assert.match(notices, 'skipped-file: x/sites.csv has no column "who"');
  assert.match(notices, 'skipped-file: x/mapping.json');
  assert.match(notices, 'unlinked-rows: x/labs.tsv.gz, line 4, line 6: "who" is the id of no');
});

test('a join that cannot be made says what to give', async () => {
  const faults: [object, object, string][] = [
    [{}, { mainTable: undefined, linkField: undefined }, '--main-table labs, notes, people'],
    [{}, { mainTable: 'peple' }, 'Did you mean "people"?'],
    [{}, { idField: 'kye' }, 'x/people.csv has no column "kye". Did you mean "key"?'],
    [{}, { idField: undefined }, '--id-field'],
    [{ 'x/sex.csv': 'who,n\na,1' }, {}, 'the main table has a field of that name'],
    [
      { 'y/people.csv': 'key,sex\nd,F\na,F' },
      {},
      'y/people.csv, line 3: a repeated id. The first repeats that of x/people.csv, line 3.',
    ],
  ];
  for (const [files, options, message] of faults) {
    assert.match(await failure(read({ ...FOLDER, ...files }, { ...JOIN, ...options })), message);
  }
});

test('several files are one set, whatever their formats', async () => {
  const hit = (_id) => ({ _id, _source: { n: 1 } });
  const { ids, sources, notices } = await read({
    'a.csv': 'ID,n\na,1',
    'b.ndjson.gz': gzipSync(lines({ id: 'b', n: 1 }, hit('c'))),
    bulk: lines(
      { index: { _index: 'i', _id: 'd', routing: 'r' } },
      { n: 1 },
      { create: {} },
      { id: 'e', n: 1 },
    ),
    reply: JSON.stringify({ hits: { total: { value: 9 }, hits: [hit('f'), hit('b')] } }, null, 1),
  });
  assert.equal([ids.join(''), sources.every(({ n }) => n === 1)], ['abcdefb', true]);
  assert.match(notices, 'partial-reply: reply holds 2 of the 9 hits');
  assert.match(notices, 'repeated-id: reply, record 2: a repeated id');
  const faults = [
    [lines({ index: {} }), 'line 1: this bulk action has no record'],
    [lines({ index: { _id: 1 } }, {}, { index: { _id: 1 } }, {}), 'line 4: a repeated id'],
    [lines({ hits: { hits: [{ _id: 1 }] } }), 'has no "_source"'],
  ];
  for (const [a, message] of faults) assert.match(await failure(read({ a })), message);
});

test('ids come from the id field, and row numbers stand in only with a notice', async () => {
  const files = { a: lines({ p: { n: 28 } }), b: lines({ p: { n: 5 } }) };
  const numbered = await read(files);
  assert.equal(numbered.ids, ['1', '2']);
  assert.match(numbered.notices, /^row-numbers-as-ids: .*--id-field\.$/);
  const named = await read(files, { idField: 'p.n' });
  assert.equal([named.ids, named.notices], [['28', '5'], '']);
  assert.match(
    await failure(read(files, { idField: 'n' })),
    'a, line 1: this record has no id in "n"',
  );
  const many = Array.from({ length: 20_000 }, (_, n) => `p${n}`).join('\n');
  assert.is((await read({ 'a.csv': `id\n${many}` })).ids.length, 20_000);
  assert.match(await failure(read({ 'a.csv': `id\n${many}\np7` })), /line 20002: .* line 9\./);
});

test('a stream that opens once serves any number of passes, with progress and abort', async () => {
  let opened = 0;
  const open = () => (opened++, new Blob(['id,n\n1,2\n', '2,3\n']).stream());
  const steps = new Set();
  const onProgress = ({ step }) => steps.add(step);
  const records = openRecords([{ name: 'input', once: true, open }], { onProgress });
  const [first, second] = await Promise.all([all(records), all(records)]);
  assert.equal([first.length, second, opened, [...steps]], [2, first, 1, ['surveying', 'reading']]);
  assert.match(await failure(all(records, { signal: AbortSignal.abort() })), 'AbortError');
  assert.is((await all(records)).length, 2);
  await records.close();
  assert.match(await failure(all(records)), 'closed');
  assert.throws(() => openRecords(inputsOf({}), { idfield: 'a' } as any), /Did you mean "idField"/);
  assert.throws(() => openRecords(inputsOf({}), { decimal: ',' } as any), /point or comma/);
});

test('what outgrows memory goes through temporary files, which are removed', async () => {
  const note = 'é'.repeat(9000);
  const numbers = Array.from({ length: 2000 }, (_, n) => n);
  const folder = folderWith({
    'people.csv': `id\n${numbers.slice(0, 500).join('\n')}`,
    'rows.csv': `id,n,note\n${numbers.map((n) => `${n % 501},${n},${note}`).join('\n')}`,
  });
  const before = process.env.TMPDIR;
  const temporary = (process.env.TMPDIR = folderWith({}));
  try {
    const records = openRecordFiles(folder, { mainTable: 'people' });
    const found = await all(records);
    assert.is(found.length, 500);
    for (const { id, source } of found) {
      const rows = numbers.filter((n) => n % 501 === +id).map((n) => ({ id: +id, n, note }));
      assert.is(JSON.stringify(source.rows), JSON.stringify(rows));
    }
    assert.match(records.notices[0].message, 'line 502, line 1003, line 1504:');
    const [scratch] = readdirSync(temporary);
    assert.ok(scratch);
    await records.close();
    assert.not(existsSync(`${temporary}/${scratch}`));
  } finally {
    if (before === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = before;
  }
});

test('a join keeps tabs, line breaks and quotes in keys and cells', async () => {
  const { ids, sources } = await read(
    { 'x/main.csv': 'id,a\n"""k\t1",=\né,"x\ny"', 'x/rows.csv': 'id,b\né,"p\tq"\né,😀' },
    { mainTable: 'main' },
  );
  assert.equal(ids, ['"k\t1', 'é']);
  const rows = ['p\tq', '😀'].map((b) => ({ id: 'é', b }));
  assert.equal(sources, [
    { id: '"k\t1', a: '=', rows: [] },
    { id: 'é', a: 'x\ny', rows },
  ]);
});

test('a link of 28.0 is to the record 28, unless ids are written so', async () => {
  const rowsOf = async (main) => {
    const files = { 'x/main.csv': main, 'x/rows.csv': 'id,n\n28.0,1' };
    return (await read(files, { mainTable: 'main' })).sources.map(({ rows }: any) => rows.length);
  };
  assert.equal(await rowsOf('id\n28\n280'), [1, 0]);
  assert.equal(await rowsOf('id\n28\n28.0'), [0, 1]);
});

test('a table that may be linked by the id of its own rows earns a notice', async () => {
  const files = { 'x/animals.csv': 'id\n1\n2', 'x/visits.csv': 'id,AnimalId\n2,1' };
  const { notices } = await read(files, { mainTable: 'animals' });
  assert.match(notices, 'give --link-field AnimalId');
  for (const linkField of ['id', 'AnimalId'])
    assert.is((await read(files, { mainTable: 'animals', linkField })).notices, '');
});

test('a file that changes between passes is refused', async () => {
  const path = `${folderWith({ 'a.csv': 'id\n1' })}/a.csv`;
  const records = openRecordFiles(path);
  await records.inspect();
  writeFileSync(path, 'id\nother');
  assert.match(await failure(all(records)), 'has changed');
});

test('a record with a field in the place of a linked table is named, with a mapping too', async () => {
  const files = { 'x/patients.ndjson': '{"id":1,"labs":"none"}', 'x/labs.csv': 'id,value\n1,7\n' };
  const mapping = { properties: { id: { type: 'long' } } };
  assert.match(
    await failure(read(files, { mainTable: 'patients', mapping })),
    'SetupError: x/patients.ndjson, line 1: this record has a field "labs"',
  );
});

test('select calls onRead before it gives a record, and ends if that throws', async () => {
  const evaluator = evaluatorOf({ 'a.csv': 'id,sex\n1,F\n' });
  const onRead = () => {
    throw new Error('Too busy.');
  };
  assert.is(await failure(evaluator.select('sex = "F"', { onRead }).next()), 'Error: Too busy.');
});

test.run();
