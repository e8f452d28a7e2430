import { childPointer } from '../diagnostics/pointer.js';
import { isObject, type Data } from '../support/data.js';
import type { FindErrors, SchemaError } from './schema-error.js';
import { need, VALUE_KEYWORDS, type Keyword } from './value-keywords.js';

const ANNOTATIONS = ['title', 'description', 'examples', 'default', 'deprecated', '$comment'];
const FITS: FindErrors = () => undefined;

/**
 * Checks data against a schema without generating code, and finds the errors that ajv would.
 * Throws an `UnusualKeyword` for a keyword, or an argument of one, that it leaves to ajv.
 */
export function interpretSchema(schema: Data): FindErrors {
  const used = Object.keys(schema).filter((keyword) => schema[keyword] !== undefined);
  for (const keyword of used) need(KEYWORDS.has(keyword) || ANNOTATIONS.includes(keyword), keyword);
  const checks = [...KEYWORDS]
    .filter(([keyword]) => used.includes(keyword))
    .map(([keyword, interpret]) => interpret(schema[keyword], schema, keyword));
  return allOf(checks);
}

/** In the order of their errors: an object's missing and unknown keys come before its members. */
const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  Object.entries<Keyword>({
    ...VALUE_KEYWORDS,
    allOf: (schemas, _schema, keyword) => allOf(interpretEach(schemas, keyword)),
    anyOf: choice((matches) => matches > 0),
    oneOf: choice((matches) => matches === 1),
    not(schema, parentSchema, keyword) {
      const check = interpretInner(schema, keyword);
      const error = { keyword, params: {}, message: 'must NOT be valid', parentSchema };
      return (data) => (check(data) ? undefined : [{ ...error, instancePath: '', data }]);
    },
    items,
    required,
    additionalProperties,
    properties,
    patternProperties,
  }),
);

function interpretInner(schema: unknown, keyword: string): FindErrors {
  need(isObject(schema) && Object.getPrototypeOf(schema) === Object.prototype, keyword);
  return interpretSchema(schema);
}

function interpretEach(schemas: unknown, keyword: string): FindErrors[] {
  need(Array.isArray(schemas) && schemas.length > 0, keyword);
  return schemas.map((schema) => interpretInner(schema, keyword));
}

function allOf(all: readonly FindErrors[]): FindErrors {
  const checks = all.filter((check) => check !== FITS);
  if (checks.length < 2) return checks[0] ?? FITS;
  return (data) => {
    let errors: SchemaError[] | undefined;
    for (const check of checks) {
      const found = check(data);
      if (found) errors = errors ? errors.concat(found) : found;
    }
    return errors;
  };
}

/** What each alternative says would be noise, so there is one error for the whole choice. */
function choice(isEnough: (matches: number) => boolean): Keyword {
  return (schemas, parentSchema, keyword) => {
    const checks = interpretEach(schemas, keyword);
    return (data) =>
      isEnough(checks.filter((check) => !check(data)).length)
        ? undefined
        : [{ keyword, params: {}, parentSchema, instancePath: '', data }];
  };
}

/** Adds the errors of an item or a member to those of the data that holds it. */
function addBelow(
  key: string | number,
  found: SchemaError[],
  errors: SchemaError[] = [],
): SchemaError[] {
  const place = childPointer('', key);
  for (const error of found) errors.push({ ...error, instancePath: place + error.instancePath });
  return errors;
}

/** One schema for every item, or a list with a schema for each position. */
function items(schemas: unknown, _schema: Data, keyword: string): FindErrors {
  const byPosition = Array.isArray(schemas) ? interpretEach(schemas, keyword) : undefined;
  const forAll = byPosition ? FITS : interpretInner(schemas, keyword);
  return (data) => {
    if (!Array.isArray(data)) return undefined;
    let errors: SchemaError[] | undefined;
    for (let index = 0; index < data.length; index++) {
      const found = (byPosition?.[index] ?? forAll)(data[index]);
      if (found) errors = addBelow(index, found, errors);
    }
    return errors;
  };
}

function required(keys: unknown, parentSchema: Data, keyword: string): FindErrors {
  need(Array.isArray(keys) && keys.every((key) => typeof key === 'string'), keyword);
  return (data) => {
    if (!isObject(data)) return undefined;
    let errors: SchemaError[] | undefined;
    for (const key of keys) {
      if (data[key] !== undefined) continue;
      const params = { missingProperty: key };
      (errors ??= []).push({ keyword, params, parentSchema, instancePath: '', data });
    }
    return errors;
  };
}

function properties(schemas: unknown, _schema: Data, keyword: string): FindErrors {
  need(isObject(schemas) && !Object.hasOwn(schemas, '__proto__'), keyword);
  const members = Object.entries(schemas)
    .map(([key, schema]) => ({ key, check: interpretInner(schema, keyword) }))
    .filter(({ check }) => check !== FITS);
  return (data) => {
    if (!isObject(data)) return undefined;
    let errors: SchemaError[] | undefined;
    for (const { key, check } of members) {
      const member = data[key];
      const found = member !== undefined && check(member);
      if (found) errors = addBelow(key, found, errors);
    }
    return errors;
  };
}

/** Only the pattern of the keys that a node keeps for its users, which may hold anything. */
function patternProperties(schemas: unknown, schema: Data, keyword: string): FindErrors {
  need(JSON.stringify(schemas) === '{"^x-":{}}', keyword);
  need(!Object.keys(schema.properties ?? {}).some(isUsersKey), keyword);
  return FITS;
}

function isUsersKey(key: string): boolean {
  return key.startsWith('x-');
}

function additionalProperties(allowed: unknown, parentSchema: Data, keyword: string): FindErrors {
  if (allowed === true) return FITS;
  const check = allowed === false ? undefined : interpretInner(allowed, keyword);
  const known = new Set(Object.keys(parentSchema.properties ?? {}));
  const takesUsersKeys = parentSchema.patternProperties !== undefined;
  return (data) => {
    if (!isObject(data)) return undefined;
    let errors: SchemaError[] | undefined;
    for (const key in data) {
      if (known.has(key) || (takesUsersKeys && isUsersKey(key))) continue;
      if (check) {
        const found = check(data[key]);
        if (found) errors = addBelow(key, found, errors);
      } else {
        const params = { additionalProperty: key };
        (errors ??= []).push({ keyword, params, parentSchema, instancePath: '', data });
      }
    }
    return errors;
  };
}
