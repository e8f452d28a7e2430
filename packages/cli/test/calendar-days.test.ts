import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql } from '../../../test/support/command.js';

const files = {
  'mapping.json': '{"dob":{"type":"date"},"sex":{"type":"keyword"}}',
  'people.ndjson': '{"id":"first","dob":"2000-01-01"}\n{"id":"second","dob":"2000-01-02"}\n',
  'days.json': '{"calendarDays":["dob"]}',
};
const flags = ['--mapping', 'mapping.json', '--time-zone', 'America/New_York'];
const run = (...words) =>
  harvestql([...words, ...flags], { cwd: folderWith(files), input: 'dob = 2000-01-01' });

test('the flag and the config name the fields that hold days', async () => {
  const records = ['ids', '--records', 'people.ndjson', '--id-field', 'id'];
  assert.is((await run(...records, '--calendar-days', 'dob')).stdout, 'first\n');
  assert.match(
    (await run('explain', '--config', 'days.json')).stdout,
    '1 January 2000 (calendar day)',
  );
  assert.match((await run('explain')).stdout, '1 January 2000 (America/New_York)');
  assert.match((await run('explain', '--calendar-days', 'sex')).stderr, 'it is keyword, not date');
});

test.run();
