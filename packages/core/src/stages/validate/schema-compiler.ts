import { Ajv, type ErrorObject } from 'ajv';
import type { JsonSchema } from '../../base/contracts/json-schema.js';

export interface SchemaCheck {
  (data: unknown): boolean;
  errors?: ErrorObject[] | null;
}

export type SchemaCompiler = (schema: JsonSchema) => SchemaCheck;

// The command's build swaps this module for one with the built-in schemas compiled ahead.

export const AJV_OPTIONS = {
  allErrors: true,
  messages: true,
  strictTypes: false,
  strictTuples: false,
  addUsedSchema: false,
  // Strict mode catches a bad schema too, without the cost of compiling the meta-schema.
  meta: false,
  validateSchema: false,
} as const;

export function createSchemaCompiler(): SchemaCompiler {
  const ajv = new Ajv(AJV_OPTIONS);
  return (schema) => ajv.compile(schema);
}
