import console from 'node:console';
import { readFileSync } from 'node:fs';
import { basicOperators, createCompiler, es7, rangeOperators, textOperators } from 'harvestql';
import cohortOperators from 'harvestql-plugin-cohort';

const plugins = [basicOperators(), textOperators(), rangeOperators(), cohortOperators()];
const result = createCompiler({ plugins, target: es7() }).compile(readFileSync('query.json'));
console.log(JSON.stringify(result.output));
