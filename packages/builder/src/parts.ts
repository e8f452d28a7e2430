import type { Branch, Param, ParamTerm, Term } from '@harvestql/core';
import type { Part } from './builders.js';
import { SIGNS } from './tests.js';

// What the builders do at run time. They know no mapping there: builders.ts has their types.

export type TestArguments = [
  field: string | readonly string[],
  operator: string,
  value?: unknown,
  options?: object,
];

export function part<Json>(json: Json): Part<Json> {
  return { toJSON: () => json };
}

export function toParam(
  id: Param['id'],
  spelling: string,
  value?: unknown,
  options?: object,
): Param {
  const operator = Object.hasOwn(SIGNS, spelling)
    ? SIGNS[spelling as keyof typeof SIGNS]
    : spelling.replace(/^not /, '-');
  return {
    ...(id !== undefined && { id }),
    operator,
    ...(value !== undefined && { value: toPlain(value) }),
    ...(options && { options: toPlain(options) as Param['options'] }),
  };
}

export function toPlain(value: unknown): unknown {
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(toPlain);
  if (typeof value !== 'object' || value === null) return value;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, toPlain(member)]));
}

/** What terms and params share. `place` makes one of them from a param. */
export function logic<Json extends Term | ParamTerm>(place: (param: Param) => Json): object {
  function branch(
    operator: Branch<Json>['operator'],
    parts: readonly Part<Json>[],
    minimum?: number,
  ): Part<Branch<Json>> {
    const terms = parts.map((each) => each.toJSON());
    return part({ type: 'branch', operator, ...(minimum !== undefined && { minimum }), terms });
  }
  const test = (...args: TestArguments): Part<Json> => part(place(toParam(...args)));
  return Object.assign(test, {
    and: (terms: readonly Part<Json>[]) => branch('and', terms),
    or: (terms: readonly Part<Json>[], minimum?: number) => branch('or', terms, minimum),
    not: (...terms: Part<Json>[]) => branch('not', terms),
    record: (operator: string, value?: unknown, options?: object) =>
      part(place(toParam(undefined, operator, value, options))),
    ref: (ref: string, arithmetic?: object) => ({ ref, ...arithmetic }),
    list: (list: string) => ({ list }),
  });
}
