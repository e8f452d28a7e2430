import * as assert from 'uvu/assert';
import { tenantGuard } from '../../../examples/tenant-guard.js';
import { branch, collect, param, rejection, where } from '../../../test/support/compilers.js';
import { tenantGuard as releasedGuard } from '../../../test/fixtures/released/0.1.0/tenant-guard.js';
import { FUNNELS, PLAIN, RECHECKED, records, textOf, worldOnFile } from './world.js';

const HIDDEN = ['name', 'contact.phone', 'visit.kind'];
const NORTH = { term: { clinic: 'north' } };
const tapping = (stage, tap) => ({
  name: 'guard',
  handles: ['cohorts'],
  setup: (hooks) => hooks[stage].tap('guard', tap),
});
const narrowing = (inBody) =>
  tapping('emit', (output) => {
    if (typeof output === 'function') {
      return (source, id) => source.clinic === 'north' && output(source, id);
    }
    if (output.query) return { ...output, ...inBody(output.query) };
    // The example backend's own form.
    return { atLeast: 2, of: [{ field: 'clinic', values: ['north'] }, output] };
  });

/** Each keeps queries to one clinic, in its own way. */
export const GUARDS = {
  example: tenantGuard('north', ['name', 'clinic']),
  released: releasedGuard('north', ['name', 'clinic']),
  parse: tapping('parse', (query) => {
    query.term = branch('and', [where('clinic', 'eq', 'north'), query.term]);
  }),
  validate: tapping('validate', ({ term }, { field }) => {
    const node = { pointer: '', negated: false, valueKey: 'value', options: {} };
    const own = { ...node, ...param('clinic', 'eq', 'north'), type: 'param' };
    const record = { path: '', type: 'object', rows: [] };
    const params = [{ ...own, fields: [field('clinic')] }];
    const forced = { type: 'concept', pointer: '', field: record, quantifier: 'some', params };
    return { term: { ...branch('and', [forced, term]), pointer: '' } };
  }),
  emit: narrowing((query) => ({ query: { bool: { filter: [NORTH, query] } } })),
  'post filter': narrowing(() => ({ post_filter: NORTH })),
};

const north = records.filter(({ _source }) => _source.clinic === 'north');
const south = records.find(({ _source }) => _source.clinic === 'south' && !_source.status);

async function everyReport(evaluator, knowsCohorts) {
  const found = [];
  for (const query of FUNNELS.slice(0, knowsCohorts ? undefined : 1)) {
    found.push(await evaluator.funnel(query));
  }
  for (const query of knowsCohorts ? [PLAIN, RECHECKED] : [PLAIN]) {
    found.push(await evaluator.breakdown(query, { by: ['weight:10', 'visit.site'] }));
    found.push(await evaluator.breakdown(query, { by: ['remark'] }));
    found.push(
      await textOf(evaluator.export(query, { fields: ['sex'], sort: ['seen'], limit: 9 })),
    );
  }
  found.push(await evaluator.values('tags'));
  found.push(await evaluator.timeline(PLAIN, south._id));
  const hints = await evaluator.hints('sex = "female" and weight = 70');
  found.push(hints.map(({ message, hint }) => [message, hint]));
  return found;
}

const alone = {};

/** Every report under the guard is that of an index with no other tenant. */
export async function checkTenant(evaluator, guardName) {
  const knowsCohorts = guardName !== 'released';
  const expected = await (alone[`${knowsCohorts}`] ??= everyReport(
    worldOnFile({}, north),
    knowsCohorts,
  ));
  assert.is(expected[0].total, north.length);
  assert.equal(await everyReport(evaluator, knowsCohorts), expected, guardName);
}

export const HIDING = [tenantGuard('north', HIDDEN), releasedGuard('north', HIDDEN)];

export async function checkHidden(evaluator) {
  for (const field of [...HIDDEN, 'contact', 'visit']) {
    for (const ask of [
      () => evaluator.breakdown(PLAIN, { by: ['sex', field] }),
      () => evaluator.values(field, { prefix: 'P' }),
      () => collect(evaluator.members(PLAIN, { fields: [field] })),
      () => collect(evaluator.export(PLAIN, { sort: [`${field}:desc`] })),
    ]) {
      assert.is((await rejection(ask())).diagnostics[0].code, 'denied-field', field);
    }
  }
  const member = north.find(
    ({ _source: { contact, visit, status } }) => contact?.town && visit[0]?.kind && !status,
  );
  const shown = JSON.stringify([
    await evaluator.fields(),
    await evaluator.timeline(PLAIN, member._id),
    (await rejection(evaluator.values('nam'))).diagnostics,
    (await rejection(evaluator.funnel('nam = "x"'))).diagnostics,
  ]);
  assert.match(shown, /contact\.town.*Ås/);
  assert.not.match(shown, /name|Patient|phone|555|kind/);
}
