import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import { compilerWith, selectedBy } from '../support/compilers.js';
import { scenariosFor } from './all.js';
import { checkScenario, recordsOf } from './scenario.js';

for (const scenario of scenariosFor('memory')) {
  test(scenario.name, () => {
    const schema = schemaFromMapping(scenario.mapping);
    const compiler = compilerWith({ target: memory(), schema, ...scenario.options });
    return checkScenario(scenario, compiler, (output) => selectedBy(output, recordsOf(scenario)));
  });
}

test.run();
