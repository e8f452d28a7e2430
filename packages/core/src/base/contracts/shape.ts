import type { SchemaCheck } from '../schema/schema-compiler.js';
import type { JsonSchema } from './json-schema.js';

export interface Shape {
  /** How messages name the thing. */
  readonly label: string;
  readonly schema: JsonSchema;
  readonly check: SchemaCheck;
}

export type ShapeName = 'query' | 'branch' | 'concept' | 'union' | 'cohort' | 'param' | 'reference';
