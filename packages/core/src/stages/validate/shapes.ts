import type { JsonSchema } from '../../base/contracts/json-schema.js';
import type { SchemaCheck, SchemaCompiler } from './schema-compiler.js';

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

export const NODE_SCHEMAS = {
  query: objectOf({ type: word, term: {}, subject: word, $schema: word }, ['type', 'term']),
  branch: objectOf(
    {
      type: word,
      operator: word,
      terms: { type: 'array' },
      minimum: { type: 'integer', minimum: 1 },
    },
    ['operator', 'terms'],
  ),
  concept: objectOf({ type: word, concept: word, params: { type: 'array' }, quantifier: word }, [
    'concept',
  ]),
  param: objectOf(
    {
      id: { type: ['string', 'array'], items: word, minItems: 1 },
      operator: word,
      value: {},
      values: {},
      options: { type: 'object' },
    },
    ['operator'],
  ),
};

export interface Shape {
  /** How messages name the thing. */
  readonly label: string;
  readonly schema: JsonSchema;
  readonly check: SchemaCheck;
}

export type Shapes = Readonly<Record<keyof typeof NODE_SCHEMAS, Shape>>;

export function compileShapes(compile: SchemaCompiler): Shapes {
  const shape = (name: keyof Shapes): Shape => {
    const schema = NODE_SCHEMAS[name];
    return { label: `a ${name}`, schema, check: compile(schema) };
  };
  return {
    query: shape('query'),
    branch: shape('branch'),
    concept: shape('concept'),
    param: shape('param'),
  };
}
