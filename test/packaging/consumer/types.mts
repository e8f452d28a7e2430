import {
  basicOperators,
  createCompiler,
  createEvaluator,
  defineOperator,
  es7,
  memory,
  range,
  standardWords,
  type Clause,
  type Config,
} from 'harvestql';
import cohortOperators from 'harvestql-plugin-cohort';
import { testOperator } from 'harvestql/testing';

const between = defineOperator({
  name: 'between',
  summary: 'Lies between.',
  value: { type: 'object', properties: { low: { type: 'number' } }, required: ['low'] },
  lower({ field, value }) {
    // @ts-expect-error The schema makes it a number.
    value.low satisfies string;
    return range(field, { gte: value.low });
  },
});
const plugins = [basicOperators(), cohortOperators(), { name: 'mine', operators: [between] }];

const body = createCompiler({ plugins, target: es7() }).compile('{}');
if (body.ok) body.output._source satisfies false;
// @ts-expect-error There is no output before `ok` is checked.
void body.output;

const predicate = createCompiler({ plugins, target: memory() }).compile('{}');
if (predicate.ok) predicate.output({}, '1') satisfies boolean;

createEvaluator({ url: '', index: '', plugins }).count('') satisfies Promise<number>;
testOperator(between, {}) satisfies Promise<void>;
// @ts-expect-error A plugin's type is not `any`.
cohortOperators().name satisfies number;
if (body.ok) body.output.query satisfies Clause;
// @ts-expect-error The helpers for targets have types too.
standardWords('a b') satisfies number;
export default { plugins, target: 'es2' } satisfies Config;
