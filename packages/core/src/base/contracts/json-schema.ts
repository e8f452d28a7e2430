/** A JSON Schema, draft 7. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/**
 * The type of the values that a schema admits. It follows `const`, `enum`, `anyOf`, `oneOf`,
 * `type`, `items`, `properties` and `required`; anything else gives `unknown`.
 */
export type FromSchema<Schema> = Schema extends { const: infer Value }
  ? Value
  : Schema extends { enum: readonly (infer Value)[] }
    ? Value
    : Schema extends { type: infer Name }
      ? FromType<Name extends readonly (infer Each)[] ? Each : Name, Schema>
      : Schema extends { anyOf: readonly (infer Choice)[] } | { oneOf: readonly (infer Choice)[] }
        ? FromSchema<Choice>
        : unknown;

type FromType<Name, Schema> = Name extends keyof Primitives
  ? Primitives[Name]
  : Name extends 'array'
    ? FromArray<Schema>
    : FromObject<Schema>;

interface Primitives {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type FromArray<Schema> = Schema extends { items: infer Items }
  ? Items extends readonly unknown[]
    ? { readonly [Index in keyof Items]: FromSchema<Items[Index]> }
    : readonly FromSchema<Items>[]
  : readonly unknown[];

type RequiredKey<Schema> = Schema extends { required: readonly (infer Key)[] } ? Key : never;

type FromObject<Schema> = Schema extends { properties: infer Properties }
  ? {
      readonly [Key in keyof Properties & RequiredKey<Schema>]: FromSchema<Properties[Key]>;
    } & {
      readonly [Key in Exclude<keyof Properties, RequiredKey<Schema>>]?: FromSchema<
        Properties[Key]
      >;
    }
  : Readonly<Record<string, unknown>>;
