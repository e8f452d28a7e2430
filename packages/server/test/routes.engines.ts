import { createEvaluator } from 'harvestql';
import { test } from 'uvu';
import { builtIns } from '../../../test/support/compilers.js';
import { engines, withIndex } from '../../../test/support/engines.js';
import { routeChecks } from './route-checks.js';
import { mapping, people } from './service.js';

for (const { name, url } of engines) {
  test(`the reports' routes answer from ${name}`, () =>
    withIndex(url, mapping, people, async (index) => {
      const open = (plugins) =>
        createEvaluator({ url, index: index.name, plugins: [...builtIns(), ...plugins] });
      for (const check of Object.values(routeChecks)) await check(open);
    }));
}

test.run();
