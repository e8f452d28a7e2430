import type { ParameterTable, ValueOf } from '@harvestql/core/support';
import type { Consumer, FlagGroup, FormField, Option } from './option.js';
import { OPTIONS } from './table.js';

type Table = typeof OPTIONS;

export type OptionKey = keyof Table;

/** The values of the rows that fit `Shape`, such as `{ config: 'records' }`. */
export type OptionValues<Shape = unknown> = {
  readonly [Key in keyof Table as Table[Key] extends Shape ? Key : never]?: ValueOf<Table[Key]>;
};

type KeysFor<User extends Consumer> = {
  [Key in OptionKey]: Table[Key] extends { usedBy: readonly (infer Listed)[] }
    ? User extends Listed
      ? Key
      : never
    : never;
}[OptionKey];

export type FormOption<Name extends FormField['name']> = readonly [
  key: keyof OptionValues<{ form: { name: Name } }>,
  option: Option & { readonly form: FormField },
];

export const OPTION_ROWS = Object.entries(OPTIONS) as readonly (readonly [OptionKey, Option])[];

/** The flags of these groups. */
export function flagsIn(groups: readonly FlagGroup[]): ParameterTable {
  const rows = OPTION_ROWS.filter(([, { group }]) => group && groups.includes(group));
  return Object.fromEntries(rows) as ParameterTable;
}

/** The fields of one of the workbench's forms. */
export function fieldsOf<Name extends FormField['name']>(name: Name): FormOption<Name>[] {
  return OPTION_ROWS.filter(([, { form }]) => form?.name === name) as FormOption<Name>[];
}

/** Those of the values that are given, and that the table hands to this consumer. */
export function optionsFor<User extends Consumer, Values extends { [Key in OptionKey]?: unknown }>(
  consumer: User,
  values: Values,
): Pick<Values, KeysFor<User> & keyof Values> {
  const rows = OPTION_ROWS.filter(
    ([key, { usedBy }]) => usedBy?.includes(consumer) && values[key] !== undefined,
  );
  return Object.fromEntries(rows.map(([key]) => [key, values[key]])) as Values;
}
