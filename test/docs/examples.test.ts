import { conformance } from '@harvestql/testing';
import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tenantGuard } from '../../examples/tenant-guard.js';
import { run } from '../support/command.js';
import { compilerWith, errorOf, outputOf, schema } from '../support/compilers.js';

async function linesOf(name) {
  const { code, stdout, stderr } = await run(process.execPath, [
    '--import',
    'tsx',
    `examples/${name}.ts`,
  ]);
  assert.is(code, 0, stderr);
  return stdout.trim().split('\n');
}

test('compose', async () => {
  const [body, refusal] = await linesOf('compose');
  assert.equal(JSON.parse(body).query.bool.filter, [
    { term: { sex: 'F' } },
    { range: { weight: { gt: 60 } } },
  ]);
  assert.match(refusal, /^Unknown operator "match"\. This compiler has: set, eq, .*range\.$/);
});

test('switch-versions', async () => {
  const [old, modern] = await linesOf('switch-versions');
  assert.match(old, /^es2 .*"constant_score".*"nested":\{"path":"[\w.]+","filter"/);
  assert.match(modern, /^es7 .*"nested":\{"path":"[\w.]+","query"/);
});

test('hook-plugin', async () => {
  const [body, refusal] = await linesOf('hook-plugin');
  assert.equal(JSON.parse(body).query.bool, {
    filter: [{ term: { clinic: 'north' } }],
    must_not: [{ term: { sex: 'F' } }],
  });
  assert.is(refusal, 'You may not search "name.keyword".');
});

test('the tenant guard holds whatever the query does', () => {
  const guarded = compilerWith({ target: memory(), extra: [tenantGuard('north', [])] });
  const selects = outputOf(guarded, 'clinic = "south" or not clinic = "south"');
  assert.equal([selects({ clinic: 'north' }), selects({ clinic: 'south' })], [true, false]);

  const denying = compilerWith({ schema, extra: [tenantGuard('north', ['name', 'address.zip'])] });
  for (const text of [
    'name = "Ada"',
    '[note, name] match "a"',
    'address { not zip = "1" }',
    'address defined',
  ]) {
    assert.is(errorOf(denying, text).code, 'denied-field', text);
  }
});

test('no use of a denied field misses the tenant guard', () => {
  const mapping = structuredClone<any>(conformance.mapping);
  mapping.mappings.properties.clinic = { type: 'keyword' };
  const guarding = (...denied) =>
    compilerWith({
      schema: schemaFromMapping(mapping),
      target: memory(),
      extra: [tenantGuard('north', denied)],
    });
  for (const text of ['visit {}', 'no visit {}', 'at least 2 visit {}', 'visit defined']) {
    assert.is(errorOf(guarding('visit'), text).code, 'denied-field', text);
  }
  const guarded = guarding('visit.date', 'dob', 'clinic');
  for (const text of [
    'first visit by date {}',
    'at least 2 distinct date of visit {}',
    'visit as v {} having v.date > 2019',
    'visit as v {} having visit { site = v.date }',
    'visit { site > record.dob }',
    'clinic = "north"',
  ]) {
    assert.is(errorOf(guarded, text).code, 'denied-field', text);
  }
  assert.not.match(JSON.stringify(errorOf(guarded, 'dobb = 1')), /"dob\\"/);
  const selects = outputOf(guarded, 'at least 2 visit { site = "a" }');
  const visit = [{ site: 'a' }, { site: 'a' }];
  assert.equal(
    [selects({ clinic: 'north', visit }), selects({ clinic: 'x', visit })],
    [true, false],
  );
});

test('custom-target', async () => {
  const [statement, refusal] = await linesOf('custom-target');
  assert.equal(JSON.parse(statement), {
    where: '(("sex" IN ($1)) IS NOT TRUE AND "dob" < $2)',
    values: ['F', '2004-01-01T00:00:00.000Z'],
  });
  assert.is(refusal, 'SQL has no "nested".');
});

test.run();
