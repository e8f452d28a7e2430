import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql, serve } from '../support/command.js';
import { RELEASES } from './releases.js';

for (const { name, surface } of RELEASES) {
  test(`${name}: each command has the flags that it had`, async () => {
    const gone = [];
    for (const [command, flags] of Object.entries<string>(surface.flags)) {
      const { code, stdout } = await harvestql([command, '--help']);
      assert.is(code, 0, command);
      const listed = stdout.match(/(?<=^ {2})--\S+/gm) ?? [];
      const lacking = flags.split(' ').filter((flag) => flag && !listed.includes(flag));
      gone.push(...lacking.map((flag) => `${command} ${flag}`));
    }
    assert.equal(gone, []);
  });

  test(`${name}: each route answers`, async () => {
    const service = await serve([
      '--records=examples/records.ndjson',
      '--routes=breakdown,values,export,members',
    ]);
    try {
      for (const route of surface.routes) {
        const [method, path] = route.split(' ');
        const body = method === 'POST' ? 'sex = "F"' : undefined;
        const reply = await fetch(service.url + path, { method, body });
        assert.ok(reply.ok, `${route}: ${reply.status} ${await reply.text()}`);
      }
    } finally {
      await service.stop();
    }
  });

  // Another test holds that page to the source.
  test(`${name}: each diagnostic code is still listed`, () => {
    const page = readFileSync('docs/diagnostics.md', 'utf8');
    const gone = surface.codes.split(' ').filter((code) => !page.includes(`\n| \`${code}\``));
    assert.equal(gone, []);
  });
}

test.run();
