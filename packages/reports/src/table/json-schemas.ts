import type { JsonSchema } from '@harvestql/core';

export type Properties = Readonly<Record<string, JsonSchema>>;

export interface ObjectSchema extends JsonSchema {
  readonly required: readonly string[];
  readonly properties: Properties;
}

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const number = { type: 'number' };
export const boolean = { type: 'boolean' };
export const anyObject = { type: 'object' };
/** Of a part of a query. */
export const position = { line: integer, column: integer, endLine: integer, endColumn: integer };

export function listOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items };
}

export function objectOf(properties: Properties, optional: Properties = {}): ObjectSchema {
  const required = Object.keys(properties);
  return { type: 'object', required, properties: { ...properties, ...optional } };
}
