import type { CompilerOptions, Plugin } from '@harvestql/core';
import { basicOperators } from '@harvestql/operators-basic';
import { geoOperators } from '@harvestql/operators-geo';
import { rangeOperators } from '@harvestql/operators-range';
import { textOperators } from '@harvestql/operators-text';
import { textSyntax } from '@harvestql/syntax-text';

/** The settings that decide what a query means. */
export interface QuerySettings {
  /** The names of the plugins that are switched off. */
  readonly off: readonly string[];
  readonly timeZone: string;
  readonly calendarDays: readonly string[];
  readonly nested: readonly string[];
  readonly defaultFields: readonly string[];
}

export interface Settings extends QuerySettings {
  readonly target: string;
  readonly index: string;
}

export function allPlugins(defaultFields: readonly string[]): Plugin[] {
  return [
    basicOperators(),
    textOperators(),
    rangeOperators(),
    geoOperators(),
    textSyntax({ defaultFields }),
  ];
}

export function compilerOptions(
  { off, timeZone, calendarDays, nested, defaultFields }: QuerySettings,
  further: readonly Plugin[] = [],
): Omit<CompilerOptions<unknown>, 'target'> {
  const plugins = allPlugins(defaultFields).filter(({ name }) => !off.includes(name));
  return { plugins: [...plugins, ...further], timeZone, calendarDays, nested };
}

/** Equal for settings that give a query the same meaning. */
export function keyOf({
  off,
  timeZone,
  calendarDays,
  nested,
  defaultFields,
}: QuerySettings): string {
  return JSON.stringify([off, timeZone, calendarDays, nested, defaultFields]);
}
