import { test } from 'uvu';
import { compilerWith } from '../support/compilers.js';
import { engines, withIndex } from '../support/engines.js';
import { scenariosFor } from './all.js';
import { checkScenario, recordsOf } from './scenario.js';

for (const { name, url } of engines) {
  for (const scenario of scenariosFor(name)) {
    test(`${name}: ${scenario.name}`, () =>
      withIndex(url, scenario.mapping, recordsOf(scenario), ({ target, schema, search }) =>
        checkScenario(scenario, compilerWith({ target, schema, ...scenario.options }), search),
      ));
  }
}

test.run();
