import type { Compiler } from '@harvestql/core';
import { isObject, type Data } from '@harvestql/core/support';

/** The language of the compiler's plugins, as components: `Query` and the schemas that it names. */
export function languageSchemas(compiler: Compiler): Data {
  const text = JSON.stringify({ ...compiler.jsonSchema(), $schema: undefined, title: undefined });
  const { definitions, ...query } = JSON.parse(
    text.replaceAll('"#/definitions/', '"#/components/schemas/'),
    (_key, schema: unknown) => (isObject(schema) ? withItems(schema) : schema),
  );
  return { Query: query, ...definitions };
}

/** JSON Schema lets an array leave out `items`, but a generator of clients then skips the route. */
function withItems(schema: Data): Data {
  return [schema.type].flat().includes('array') ? { items: {}, ...schema } : schema;
}
