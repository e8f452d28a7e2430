import type { JsonSchema } from '../../base/contracts/json-schema.js';
import type { Shape, ShapeName } from '../../base/contracts/shape.js';
import type { SchemaCompiler } from '../../base/schema/schema-compiler.js';

// One schema for each kind of node, without its children, so that each error names its own node.

export interface NodeSchema extends JsonSchema {
  readonly properties: Readonly<Record<string, JsonSchema>>;
}

export function objectOf(properties: NodeSchema['properties'], required: string[]): NodeSchema {
  return {
    type: 'object',
    properties,
    required,
    patternProperties: { '^x-': {} },
    additionalProperties: false,
  };
}

const word = { type: 'string' };

const words = { type: ['string', 'array'], items: word, minItems: 1 };
const amount = { type: 'integer', minimum: 0 };
const round = { enum: ['d', 'M', 'y'], description: 'Rounds to the day, month or year.' };

const STEPS = {
  first: words,
  last: words,
  as: { type: 'string', minLength: 1 },
  having: {},
  quantifier: word,
  count: objectOf({ min: amount, max: amount, distinct: word, round }, []),
};

export const NODE_SCHEMAS = {
  query: objectOf(
    { type: word, term: {}, define: { type: 'object' }, subject: word, $schema: word },
    ['type', 'term'],
  ),
  branch: objectOf(
    {
      type: word,
      operator: word,
      terms: { type: 'array' },
      minimum: { type: 'integer', minimum: 1 },
    },
    ['operator', 'terms'],
  ),
  concept: objectOf({ type: word, concept: word, params: { type: 'array' }, ...STEPS }, [
    'concept',
  ]),
  union: objectOf({ type: word, terms: { type: 'array', minItems: 1 }, ...STEPS }, ['terms']),
  cohort: objectOf({ type: word, name: { type: 'string', minLength: 1 } }, ['name']),
  reference: objectOf(
    {
      ref: word,
      times: { type: ['number', 'string'] },
      plus: { type: ['number', 'string'] },
      round,
    },
    ['ref'],
  ),
  param: objectOf(
    {
      id: words,
      operator: word,
      value: {},
      values: {},
      options: { type: 'object' },
    },
    ['operator'],
  ),
};

export function compileShapes(compile: SchemaCompiler): Record<ShapeName, Shape> {
  const shapes = Object.entries(NODE_SCHEMAS).map(([name, schema]) => [
    name,
    { label: `a ${name}`, findErrors: compile(schema) },
  ]);
  return Object.fromEntries(shapes);
}
