import { Ajv, type ErrorObject } from 'ajv';
import type { Data } from '../support/data.js';
import { interpretSchema } from './interpret-schema.js';
import type { FindErrors } from './schema-error.js';
import { UnusualKeyword } from './value-keywords.js';

/** Throws if the schema is not a valid one. */
export type SchemaCompiler = (schema: Data) => FindErrors;

/**
 * ajv generates code, which a strict Content-Security-Policy forbids. So it gets only the schemas
 * that cannot be interpreted, and none of ours is such.
 */
export function createSchemaCompiler(): SchemaCompiler {
  let ajv: Ajv | undefined;
  return (schema) => {
    let keyword: string;
    try {
      return interpretSchema(schema);
    } catch (thrown) {
      if (!(thrown instanceof UnusualKeyword)) throw thrown;
      keyword = thrown.keyword;
    }
    try {
      return compileWith((ajv ??= createAjv()), schema);
    } catch (cause) {
      if (!(cause instanceof EvalError)) throw cause;
      const reason = `its schema's "${keyword}" can be checked only by generated code`;
      const policy = "a Content-Security-Policy without 'unsafe-eval'";
      throw new Error(`${reason}, which is forbidden here, as under ${policy}.`, { cause });
    }
  };
}

export function createAjv(): Ajv {
  return new Ajv({
    allErrors: true,
    verbose: true,
    logger: false,
    strictTypes: false,
    strictTuples: false,
    addUsedSchema: false,
    // Strict mode catches a bad schema too, without the cost of compiling the meta-schema.
    meta: false,
    validateSchema: false,
  });
}

export function compileWith(ajv: Ajv, schema: Data): FindErrors {
  const fits = ajv.compile(schema);
  return (data) => (fits(data) ? undefined : (fits.errors ?? []).filter(isWorthReporting));
}

/** What each alternative says is noise beside the error of the whole choice. */
function isWorthReporting({ schemaPath, keyword }: ErrorObject): boolean {
  return !/\/(anyOf|oneOf)\/\d+\//.test(schemaPath) && keyword !== 'if';
}
