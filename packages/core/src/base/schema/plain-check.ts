import { isObject, type Data } from '../support/data.js';

type Check = (data: unknown) => boolean;

/** Makes the check of one keyword, or nothing if its argument is unusual. */
type Keyword = (argument: unknown, schema: Data) => Check | undefined;

const ANYTHING: Check = () => true;

const TYPES = new Map<unknown, Check>([
  ['string', (data) => typeof data === 'string'],
  ['number', Number.isFinite],
  ['integer', Number.isInteger],
  ['boolean', (data) => typeof data === 'boolean'],
  ['null', (data) => data === null],
  ['array', Array.isArray],
  ['object', isObject],
]);

/** A bound holds for data of any other type. */
function bound(holds: (data: unknown, limit: number) => boolean): Keyword {
  return (limit) => (Number.isFinite(limit) ? (data) => holds(data, limit as number) : undefined);
}

const KEYWORDS = new Map<string, Keyword>(
  Object.entries<Keyword>({
    title: () => ANYTHING,
    description: () => ANYTHING,
    examples: () => ANYTHING,
    const: (value) => (data) => data === value,
    type: (names) => anyOf([names].flat().map((name) => TYPES.get(name))),
    enum: (list) =>
      Array.isArray(list) ? anyOf(list.map((item) => (data) => data === item)) : undefined,
    anyOf: (list) => (Array.isArray(list) ? anyOf(list.map(plainCheck)) : undefined),
    minimum: bound((data, limit) => typeof data !== 'number' || data >= limit),
    maximum: bound((data, limit) => typeof data !== 'number' || data <= limit),
    minItems: bound((data, limit) => !Array.isArray(data) || data.length >= limit),
    maxItems: bound((data, limit) => !Array.isArray(data) || data.length <= limit),
    minLength: (limit) => (limit === 1 ? (data) => data !== '' : undefined),
    pattern: (source) =>
      source === '\\S' ? (data) => typeof data !== 'string' || /\S/.test(data) : undefined,
    items(schema) {
      const check = plainCheck(schema);
      return check && ((data) => !Array.isArray(data) || data.findIndex((i) => !check(i)) < 0);
    },
    required: (keys) =>
      Array.isArray(keys) && keys.every((key) => typeof key === 'string')
        ? (data) => !isObject(data) || keys.every((key) => data[key] !== undefined)
        : undefined,
    properties(schemas) {
      if (!isObject(schemas) || Object.hasOwn(schemas, '__proto__')) return undefined;
      const members = Object.entries(schemas).map(([key, schema]): Check | undefined => {
        const check = plainCheck(schema);
        return check && ((data) => (data as Data)[key] === undefined || check((data as Data)[key]));
      });
      const check = allOf(members);
      return check && ((data) => !isObject(data) || check(data));
    },
    // The keys that a node keeps for its users. Data that has one is left to ajv.
    patternProperties: (schemas, { properties }) =>
      JSON.stringify(schemas) === '{"^x-":{}}' &&
      !Object.keys(properties ?? {}).some((key) => key.startsWith('x-'))
        ? ANYTHING
        : undefined,
    additionalProperties(allowed, { properties }) {
      if (allowed !== false) return undefined;
      const known = new Set(Object.keys(properties ?? {}));
      return (data) => {
        if (isObject(data)) for (const key in data) if (!known.has(key)) return false;
        return true;
      };
    },
  }),
);

/**
 * A check for a schema that has only the commonest keywords, and so is sure to be a valid one.
 * What it accepts, ajv accepts. What it does not accept is for ajv to judge.
 */
export function plainCheck(schema: unknown): Check | undefined {
  if (!isObject(schema) || Object.getPrototypeOf(schema) !== Object.prototype) return undefined;
  return allOf(Object.entries(schema).map(([name, value]) => KEYWORDS.get(name)?.(value, schema)));
}

function allOf(checks: (Check | undefined)[]): Check | undefined {
  if (!checks.every((check) => check !== undefined)) return undefined;
  return (data) => checks.every((check) => check(data));
}

function anyOf(checks: (Check | undefined)[]): Check | undefined {
  if (checks.length === 0 || !checks.every((check) => check !== undefined)) return undefined;
  return (data) => checks.some((check) => check(data));
}
