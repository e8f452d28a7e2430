import type { ErrorObject } from 'ajv';

/** One way in which data does not fit a schema, in ajv's words. */
export type SchemaError = Pick<
  ErrorObject,
  'keyword' | 'params' | 'message' | 'instancePath' | 'parentSchema' | 'data'
>;

/** Gives the errors, or nothing if the data fits. */
export type FindErrors = (data: unknown) => SchemaError[] | undefined;
