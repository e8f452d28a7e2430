import assert from 'node:assert';
import console from 'node:console';
import { readFileSync } from 'node:fs';
import {
  basicOperators,
  createCompiler,
  createEvaluator,
  es7,
  rangeOperators,
  SetupError,
  textOperators,
} from 'harvestql';
import cohortOperators from 'harvestql-plugin-cohort';

const plugins = [basicOperators(), textOperators(), rangeOperators(), cohortOperators()];
const result = createCompiler({ plugins, target: es7() }).compile(readFileSync('query.json'));

// It is another class if the install holds core twice.
assert.throws(() => createEvaluator({ plugins }), SetupError);
console.log(JSON.stringify(result.output));
