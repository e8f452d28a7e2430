import { and, constant, rewrite, terms } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rejection } from '../../../test/support/compilers.js';
import { GUARDS } from './guards.js';
import { PLAIN, textOf, worldOnFile } from './world.js';

test('a hint names no value of another tenant', async () => {
  const file = worldOnFile({ extra: [GUARDS.parse] });
  const [{ value, nearest }] = await file.hints('clinic = "south"');
  assert.equal([value, nearest], ['south', 'north']);
});

test('an object leaves out a member that the resolver does not know', async () => {
  const fieldResolver = (base) => ({
    paths: () => base.paths(),
    resolve(concept, id) {
      const field = base.resolve(concept, id);
      return field?.path === 'contact.phone' ? undefined : field;
    },
  });
  const file = worldOnFile({ extra: [{ name: 'forgetful', services: { fieldResolver } }] });
  const text = await textOf(file.export(PLAIN, { fields: ['contact'] }));
  assert.match(text, 'Ås');
  assert.not.match(text, /phone|555/);
});

test('a field is refused if a plugin limits its tests in any way', async () => {
  const onTests = (change) => (hooks) =>
    hooks.lower.tap('limit', (condition, context) =>
      rewrite(condition, (node) =>
        node.field?.path === 'tags' ? change(node, context) : undefined,
      ),
    );
  for (const setup of [
    onTests(() => constant(false)),
    onTests((node, { field }) => and([node, terms(field('smoker'), [true])])),
    onTests(({ kind }, { report }) => {
      if (kind !== 'exists') report({ code: 'only-presence', message: 'Ask only if it has one.' });
    }),
  ]) {
    const file = worldOnFile({ extra: [{ name: 'limit', setup }] });
    assert.is((await rejection(file.values('tags'))).name, 'InputError');
    assert.ok((await file.values('sex')).values.length > 0);
  }
});

test.run();
