import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkScenario, recordsOf } from '../../scenarios/scenario.js';
import { compilerWith, selectedBy } from '../../support/compilers.js';
import { traitScenarios } from './field-traits.js';

const compilerFor = ({ mapping }) =>
  compilerWith({ target: memory(), schema: schemaFromMapping(mapping) });

for (const scenario of traitScenarios) {
  test(scenario.name, () =>
    checkScenario(scenario, compilerFor(scenario), (output) =>
      selectedBy(output, recordsOf(scenario)),
    ),
  );
}

test('a normalizer earns its warning, without the hint at an option that they do not take', () => {
  for (const text of ['r as x { a = x.b }', 'first r by a {}', 'exactly 2 distinct a of r {}']) {
    const { diagnostics } = compilerFor(traitScenarios[0]).validate(text);
    assert.equal(
      diagnostics.map(({ code, hint }) => [code, hint]),
      [['normalized-field', undefined]],
      text,
    );
  }
});

test.run();
