import { isObject, type Data } from '../support/data.js';
import type { FindErrors, SchemaError } from './schema-error.js';

/** Makes the check for one keyword of a schema. */
export type Keyword = (argument: unknown, schema: Data, keyword: string) => FindErrors;

export class UnusualKeyword extends Error {
  constructor(readonly keyword: string) {
    super(`Only ajv can check "${keyword}" here.`);
  }
}

export function need(isUsual: boolean, keyword: string): asserts isUsual {
  if (!isUsual) throw new UnusualKeyword(keyword);
}

const TYPE_NAMES = ['string', 'number', 'integer', 'boolean', 'null', 'array', 'object'] as const;
type Types = Readonly<Record<(typeof TYPE_NAMES)[number], boolean>>;

/** The keywords that hold no further schema. */
export const VALUE_KEYWORDS: Readonly<Record<string, Keyword>> = {
  type(type, parentSchema, keyword) {
    const names: unknown[] = [type].flat();
    need(names.length > 0 && names.every((name) => TYPE_NAMES.some((t) => t === name)), keyword);
    const types = Object.fromEntries(TYPE_NAMES.map((name) => [name, names.includes(name)]));
    const fail = failure({ keyword, params: { type }, parentSchema });
    return (data) => (hasType(data, types as Types) ? undefined : fail(data));
  },
  const(value, parentSchema, keyword) {
    need(isScalar(value), keyword);
    const message = 'must be equal to constant';
    const fail = failure({ keyword, params: { allowedValue: value }, message, parentSchema });
    return (data) => (data === value ? undefined : fail(data));
  },
  enum(values, parentSchema, keyword) {
    need(Array.isArray(values) && values.length > 0 && values.every(isScalar), keyword);
    const fail = failure({ keyword, params: { allowedValues: values }, parentSchema });
    return (data) => (values.includes(data) ? undefined : fail(data));
  },
  pattern(pattern, parentSchema, keyword) {
    need(typeof pattern === 'string', keyword);
    const regexp = new RegExp(pattern, 'u');
    const fail = failure({ keyword, params: { pattern }, parentSchema });
    return (data) => (typeof data !== 'string' || regexp.test(data) ? undefined : fail(data));
  },
  minimum: bound('must be >= #', (data, limit) => isNumber(data) && data < limit),
  maximum: bound('must be <= #', (data, limit) => isNumber(data) && data > limit),
  exclusiveMinimum: bound('must be > #', (data, limit) => isNumber(data) && data <= limit),
  exclusiveMaximum: bound('must be < #', (data, limit) => isNumber(data) && data >= limit),
  minLength: bound(
    'must NOT have fewer than # characters',
    (data, limit) => typeof data === 'string' && hasFewerCharacters(data, limit),
  ),
  maxLength: bound(
    'must NOT have more than # characters',
    (data, limit) => typeof data === 'string' && !hasFewerCharacters(data, Math.floor(limit) + 1),
  ),
  minItems: bound(
    'must NOT have fewer than # items',
    (data, limit) => Array.isArray(data) && data.length < limit,
  ),
  maxItems: bound(
    'must NOT have more than # items',
    (data, limit) => Array.isArray(data) && data.length > limit,
  ),
  minProperties: bound(
    'must NOT have fewer than # properties',
    (data, limit) => isObject(data) && Object.keys(data).length < limit,
  ),
  maxProperties: bound(
    'must NOT have more than # properties',
    (data, limit) => isObject(data) && Object.keys(data).length > limit,
  ),
};

function failure(error: Omit<SchemaError, 'instancePath' | 'data'>): FindErrors {
  return (data) => [{ ...error, instancePath: '', data }];
}

/** `#` stands for the limit. A bound says nothing of data of another type. */
function bound(rule: string, isPast: (data: unknown, limit: number) => boolean): Keyword {
  return (limit, parentSchema, keyword) => {
    need(isNumber(limit), keyword);
    const message = rule.replace('#', String(limit));
    const fail = failure({ keyword, params: { limit }, message, parentSchema });
    return (data) => (isPast(data, limit) ? fail(data) : undefined);
  };
}

function hasType(data: unknown, types: Types): boolean {
  if (typeof data === 'string') return types.string;
  if (typeof data === 'boolean') return types.boolean;
  if (isNumber(data)) return types.number || (types.integer && Number.isInteger(data));
  if (typeof data !== 'object') return false;
  if (data === null) return types.null;
  return Array.isArray(data) ? types.array : types.object;
}

function isNumber(data: unknown): data is number {
  return Number.isFinite(data);
}

function isScalar(value: unknown): boolean {
  return value === null || isNumber(value) || ['string', 'boolean'].includes(typeof value);
}

/** A character takes one or two units of `length`, so a long text need not be counted. */
function hasFewerCharacters(text: string, limit: number): boolean {
  return text.length < 2 * limit && [...text].length < limit;
}
