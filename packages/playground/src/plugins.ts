import type { CompilerOptions, Plugin } from '@harvestql/core';
import { basicOperators } from '@harvestql/operators-basic';
import { geoOperators } from '@harvestql/operators-geo';
import { rangeOperators } from '@harvestql/operators-range';
import { textOperators } from '@harvestql/operators-text';
import { optionsFor } from '@harvestql/options';
import { textSyntax } from '@harvestql/syntax-text';
import type { QuerySettings } from './settings.js';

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
  settings: QuerySettings,
  further: readonly Plugin[] = [],
): Omit<CompilerOptions<unknown>, 'target'> {
  const { off, defaultFields } = settings;
  const plugins = allPlugins(defaultFields).filter(({ name }) => !off.includes(name));
  return { ...optionsFor('compiler', settings), plugins: [...plugins, ...further] };
}
