import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql } from '../../../test/support/command.js';

const files = {
  'data/people.csv': 'person_id;dob\n28;01/02/1995\n1;02/01/1996\n',
  'data/obs.csv': 'who;value\n28;9,5\n7;1\n',
  'more.ndjson.gz': gzipSync('{"person_id":5,"dob":"1995-02-20"}'),
};
const records = { mainTable: 'people', idField: 'person_id', linkField: 'who' };

test('each --records is read, and a doubt names the flag that settles it', async () => {
  const cwd = folderWith(files);
  const ids = (...flags) =>
    harvestql(['ids', '-e', 'dob = 1995-02', '--records', 'data/people.csv', ...flags], { cwd });
  const doubted = await ids();
  assert.is(doubted.code, 2);
  assert.match(doubted.stderr, /people.csv, line 2: .* --date-order day-first/);
  const flags = ['--records', 'more.ndjson.gz', '--date-order', 'day-first'];
  assert.equal(await ids(...flags, '--id-field', 'person_id'), {
    code: 0,
    stdout: '28\n5\n',
    stderr: '',
  });
  const { ids: numbers, diagnostics } = JSON.parse((await ids(...flags, '--json')).stdout);
  assert.equal([numbers, diagnostics[0].code], [['1', '3'], 'row-numbers-as-ids']);
});

test('explain and validate read a query as the records would have it', async () => {
  const cwd = folderWith({ 'a.csv': 'id,dob\n1,1995-02-20\n' });
  const run = (command, query) => harvestql([command, '-e', query, '--records', 'a.csv'], { cwd });
  assert.match((await run('explain', 'dob = 1995')).stdout, '31 December 1995 (calendar day)');
  assert.match((await run('validate', 'dbo = 1995')).stderr, 'Did you mean "dob"?');
  assert.is((await run('validate', 'dob = "soon"')).code, 1);
});

test('the config holds the flags, and the printed mapping can be given back', async () => {
  const config = { records: { ...records, path: 'data', dateOrder: 'month-first' } };
  const cwd = folderWith({
    ...files,
    'harvestql.config.mjs': `export default ${JSON.stringify(config)}`,
  });
  const printed = await harvestql(['mapping'], { cwd });
  assert.match(printed.stderr, /^warning: .*obs.csv, line 3: "who" is the id of no record/);
  const mapping = `${folderWith({ mapping: printed.stdout })}/mapping`;
  const query = ['-e', 'dob = 1995-01 and obs { value = 9.5 }'];
  assert.is((await harvestql(['ids', ...query, '--mapping', mapping], { cwd })).stdout, '28\n');
});

test('standard input is a table or JSON, with a mapping or without', async () => {
  const mapping = `${folderWith({ mapping: '{"n":{"type":"long"}}' })}/mapping`;
  for (const [input, ...flags] of [
    [gzipSync('id\tn\na\t1\nb\t7\n')],
    ['{"id":"a","n":1}\n{"id":"b","n":7}', '--mapping', mapping],
  ]) {
    const result = await harvestql(['ids', '-e', 'n > 5', '--records', '-', ...flags], { input });
    assert.equal(result, { code: 0, stdout: 'b\n', stderr: '' });
  }
});

test.run();
