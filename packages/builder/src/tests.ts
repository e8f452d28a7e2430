import type { NamedList, Reference } from '@harvestql/core';
import type { AS_WRITTEN, KindOf, PathsTo } from './paths.js';

export const SIGNS = {
  '=': 'eq',
  '!=': '-eq',
  '>': 'gt',
  '>=': 'gte',
  '<': 'lt',
  '<=': 'lte',
  in: 'one',
  'not in': '-one',
} as const;

type Signs = typeof SIGNS;

/** In the type of an operator's value, stands for a value of the tested field. */
export const FIELD_VALUE = 'a value of the field';

interface Values {
  keyword: string;
  text: string;
  ip: string;
  number: number | bigint;
  [AS_WRITTEN]: `${number}`;
  boolean: boolean;
  /** A number is a year. */
  date: string | number | Date;
  unknown: string | number | boolean;
}

export interface Ref<Kind> extends Reference {
  /** Never set: it only carries the type. */
  readonly kind?: Kind;
}

type Duration = `${bigint}${'y' | 'M' | 'w' | 'd' | 'h' | 'm' | 's'}`;

export type Arithmetic<Kind> = Kind extends 'date'
  ? { readonly plus?: Duration; readonly round?: 'd' | 'M' | 'y' }
  : Kind extends 'number'
    ? { readonly times?: number; readonly plus?: number }
    : never;

type Resolve<Value, Kind, Refs> = Value extends typeof FIELD_VALUE
  ? Values[Kind & keyof Values] | Refs
  : Value extends readonly unknown[]
    ? { readonly [At in keyof Value]: Resolve<Value[At], Kind, Refs> } | NamedList
    : Value extends object
      ? { readonly [Key in keyof Value]: Resolve<Value[Key], Kind, Refs> | Refs }
      : Value | Refs;

type Accepting<Operators, Kind> = {
  [Name in keyof Operators]: Operators[Name] extends { accepts: infer Accepted }
    ? [(Kind extends typeof AS_WRITTEN ? 'keyword' : Kind) & (Accepted | 'unknown')] extends [never]
      ? never
      : Name
    : Operators[Name] extends { field: false }
      ? never
      : Name;
}[keyof Operators] &
  string;

type OfRecord<Operators> = {
  [Name in keyof Operators]: Operators[Name] extends { field: false } ? Name : never;
}[keyof Operators] &
  string;

type Spellings<Name extends string> =
  | Name
  | `not ${Name}`
  | { [Sign in keyof Signs]: Signs[Sign] extends Name | `-${Name}` ? Sign : never }[keyof Signs];

type NameOf<Spelling> = Spelling extends keyof Signs
  ? Signs[Spelling] extends `-${infer Name}`
    ? Name
    : Signs[Spelling]
  : Spelling extends `not ${infer Name}`
    ? Name
    : Spelling;

type OptionsOf<Operator> = Operator extends { options: infer Options } ? [options?: Options] : [];

type ArgumentsOf<Operator, Kind> = Operator extends { value: infer Value }
  ? [
      value: Resolve<Value, Kind, Operator extends { references: true } ? Ref<Kind> : never>,
      ...OptionsOf<Operator>,
    ]
  : [value?: undefined, ...OptionsOf<Operator>];

/** A test of a field, or of any of several, with an operator that suits its type. */
export type FieldTest<Fields, Operators, Result> = <
  Path extends PathsTo<Fields>,
  Operator extends Spellings<Accepting<Operators, KindOf<Fields[Path]>>>,
>(
  field: Path | readonly Path[],
  operator: Operator,
  ...rest: ArgumentsOf<Operators[NameOf<Operator> & keyof Operators], KindOf<Fields[Path]>>
) => Result;

export type RecordTest<Operators, Result> = <Operator extends Spellings<OfRecord<Operators>>>(
  operator: Operator,
  ...rest: ArgumentsOf<Operators[NameOf<Operator> & keyof Operators], 'unknown'>
) => Result;
