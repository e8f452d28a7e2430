import { createEvaluator } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { recordsOf } from '../../scenarios/scenario.js';
import { assertSameIds, builtIns, collect, rejection } from '../../support/compilers.js';
import { engines, withIndex } from '../../support/engines.js';
import { traitScenarios } from './field-traits.js';

for (const { name, url } of engines) {
  for (const scenario of traitScenarios.filter(({ only }) => only?.test(name) ?? true)) {
    test(`${name}: ${scenario.name}`, () =>
      withIndex(url, scenario.mapping, recordsOf(scenario), async ({ name: index }) => {
        const evaluator = createEvaluator({ url, index, plugins: builtIns() });
        try {
          for (const [query, expected] of scenario.cases) {
            const ids = collect(evaluator.ids(query));
            if (!expected.startsWith('!')) assertSameIds(await ids, expected.split(' '), query);
            else assert.is((await rejection(ids)).diagnostics[0].code, expected.slice(1), query);
          }
        } finally {
          await evaluator.close();
        }
      }));
  }
}

test.run();
