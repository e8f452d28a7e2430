import { createBackendEvaluator } from 'harvestql';
import { suite } from 'uvu';
import { checkHidden, checkTenant, GUARDS, HIDING } from '../guards.js';
import { mapping, optionsWith, records } from '../world.js';
import { funnelTests } from './funnels.js';
import { groupTests } from './groups.js';
import { memberTests } from './members.js';

/** The report tests that every backend must pass. All its evaluators share the one backend. */
export function runReportSuite(name, createBackend) {
  const test = suite(`reports on ${name}`);
  let backend;
  const world = (options?) => createBackendEvaluator({ backend, ...optionsWith(options) });
  test.before(async () => void (backend = await createBackend({ records, mapping })));
  test.after(() => backend?.close({}));

  funnelTests(test, world);
  groupTests(test, world);
  memberTests(test, world);

  for (const [kind, guard] of Object.entries(GUARDS)) {
    test(`no report shows another tenant: ${kind}`, () =>
      checkTenant(world({ extra: [guard] }), kind));
  }

  test('no report shows a hidden field', async () => {
    for (const guard of HIDING) await checkHidden(world({ extra: [guard] }));
  });

  test.run();
}
