import { Ajv, type ErrorObject } from 'ajv';
import type { Data } from '../support/data.js';
import { plainCheck } from './plain-check.js';

export interface SchemaCheck {
  (data: unknown): boolean;
  errors?: ErrorObject[] | null;
}

/** Throws if the schema is not a valid one. */
export type SchemaCompiler = (schema: Data) => SchemaCheck;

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

/** From here on, ajv's quicker code is worth the time to compile it. */
const MANY_USES = 1000;

/**
 * ajv compiles a plain schema only for data that seems not to fit it, or once it is much used.
 * Compiling just the schemas that one query needs makes a run of the command a fifth longer.
 */
export function createSchemaCompiler(): SchemaCompiler {
  let ajv: Ajv | undefined;
  const compile: SchemaCompiler = (schema) => (ajv ??= new Ajv(AJV_OPTIONS)).compile(schema);
  return (schema) => {
    const plainlyFits = plainCheck(schema);
    if (!plainlyFits) return compile(schema);
    let uses = 0;
    let compiled: SchemaCheck | undefined;
    const check: SchemaCheck = (data) => {
      if (!compiled && ++uses < MANY_USES && plainlyFits(data)) return true;
      compiled ??= compile(schema);
      const fits = compiled(data);
      check.errors = compiled.errors;
      return fits;
    };
    return check;
  };
}
