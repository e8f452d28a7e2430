import type { JsonSchema } from '@harvestql/core';

export function ref(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

export function json(description: string, schema: JsonSchema): object {
  return { description, content: { 'application/json': { schema } } };
}

export function success(schema: JsonSchema): object {
  return { 200: json('Success.', schema) };
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
