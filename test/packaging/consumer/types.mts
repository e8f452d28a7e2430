import {
  basicOperators,
  createCompiler,
  createEvaluator,
  defineOperator,
  es7,
  memory,
  range,
  type Config,
} from 'harvestql';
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
const plugins = [basicOperators(), { name: 'mine', operators: [between] }];

const body = createCompiler({ plugins, target: es7() }).compile('{}');
if (body.ok) body.output._source satisfies false;
// @ts-expect-error There is no output before `ok` is checked.
void body.output;

const predicate = createCompiler({ plugins, target: memory() }).compile('{}');
if (predicate.ok) predicate.output({}, '1') satisfies boolean;

createEvaluator({ url: '', index: '', plugins }).count('') satisfies Promise<number>;
testOperator(between, {}) satisfies Promise<void>;
export default { plugins, target: 'es2' } satisfies Config;
