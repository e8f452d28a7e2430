import { createTestIndex } from '@harvestql/testing';
import { createEvaluator } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSameIds, builtIns, collect, rejection } from '../support/compilers.js';
import { engines } from '../support/engines.js';
import { onEach } from './on-each.js';
import { faults, type Fault } from './faults.js';

async function check(evaluator, [query, expected, ...warnings]: Fault['cases'][0]) {
  if (expected.startsWith('!')) {
    for (const work of [() => evaluator.count(query), () => collect(evaluator.ids(query))]) {
      const { diagnostics = [], message } = await rejection(work());
      const error = diagnostics.find(({ severity }) => severity === 'error');
      assert.is(error?.code, expected.slice(1), `${query}: ${message}`);
    }
    return;
  }
  const ids = expected.split(' ').filter(Boolean);
  const codes: string[] = [];
  const run = { onWarnings: (found) => codes.push(...found.map(({ code }) => code)) };
  assert.is(await evaluator.count(query, run), ids.length, query);
  assertSameIds(await collect(evaluator.ids(query, run)), ids, query);
  assert.equal(codes, [...warnings, ...warnings], query);
}

async function checkFault(fault: Fault, url: string) {
  const made = [];
  let evaluator;
  try {
    for (const { records, ...body } of fault.indices) {
      const listed = Object.entries(records).map(([_id, _source]) => ({ _id, _source }));
      made.push(await createTestIndex(url, body, listed));
    }
    const index = made.map((each) => each.name).join();
    evaluator = createEvaluator({ plugins: builtIns(), url, index, ...fault.options });
    for (const each of fault.cases) await check(evaluator, each);
  } finally {
    await evaluator?.close();
    await Promise.all(made.map((each) => each.drop()));
  }
}

for (const fault of faults) {
  const chosen = engines.filter(({ name }) => fault.on?.test(name) ?? true);
  if (chosen.length > 0)
    test(fault.name, () => onEach(chosen, ({ url }) => checkFault(fault, url)));
}

test.run();
