import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql, serve } from '../../../test/support/command.js';

const PEOPLE = 'id,sex\n1,F\n2,F\n3,F\n4,M\n';

async function withService(args, cwd, work) {
  const service = await serve(args, { cwd });
  const post = (path, body, headers?) =>
    fetch(service.url + path, { method: 'POST', body, headers });
  try {
    await work(post);
  } finally {
    assert.is((await service.stop()).code, 0);
  }
}

test('serve --records serves files, until one changes', () => {
  const cwd = folderWith({ 'people.csv': PEOPLE });
  const args = ['--records', join(cwd, 'people.csv'), '--routes', 'values,export'];
  return withService(args, cwd, async (post) => {
    assert.is(await (await post('/count', 'sex = "M"')).text(), '{"count":1}');
    assert.match(await (await post('/export?fields=sex', 'sex = "M"')).text(), /^id,sex\s+4,M\s+$/);
    assert.is((await post('/members', 'sex = "M"')).status, 403);
    appendFileSync(join(cwd, 'people.csv'), '5,M\n');
    const text = await (await post('/count', 'sex = "M"')).text();
    assert.match(text, 'unreadable-records');
    assert.not.match(text, cwd);
  });
});

test('the config says what is offered, and a flag replaces its key', () => {
  const origin = 'https://study.example';
  const service = { routes: ['breakdown'], minCount: 9, maxRuns: 2, corsOrigins: [origin] };
  const config = JSON.stringify({ records: { path: 'people.csv' }, service });
  const cwd = folderWith({ 'people.csv': PEOPLE, 'config.json': config });
  return withService(['--config', 'config.json', '--min-count', '3'], cwd, async (post) => {
    assert.is(await (await post('/count', 'sex = "M"')).text(), '{"count":null,"minCount":3}');
    const response = await post('/breakdown?by=sex', 'sex = "F"', { origin });
    assert.is(response.headers.get('access-control-allow-origin'), origin);
    assert.equal((await response.json()).groups, [{ key: ['F'], count: 3 }]);
  });
});

test('a bad set-up of the service ends the command', async () => {
  const cwd = folderWith({ 'people.csv': PEOPLE });
  for (const [args, message] of [
    [['--records', 'people.csv', '--routes', 'all'], 'There is no route "all"'],
    [['--min-count', '0'], 'a whole number above 0'],
    [['--records', 'people.csv', '--id-field', 'nothing'], 'nothing'],
    [['--records', 'people.csv', '--index', 'people'], 'not both'],
  ] as const) {
    const { code, stderr } = await harvestql(['serve', '--http', '127.0.0.1:0', ...args], { cwd });
    assert.is(code, 2, stderr);
    assert.match(stderr, message);
  }
});

test.run();
