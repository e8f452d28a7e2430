export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const boolean = { type: 'boolean' };

export function ref(name: string): object {
  return { $ref: `#/components/schemas/${name}` };
}

export function listOf(items: object): object {
  return { type: 'array', items };
}

export function objectOf(properties: object, optional: object = {}): object {
  const required = Object.keys(properties);
  return { type: 'object', required, properties: { ...properties, ...optional } };
}

export function json(description: string, schema: object): object {
  return { description, content: { 'application/json': { schema } } };
}
