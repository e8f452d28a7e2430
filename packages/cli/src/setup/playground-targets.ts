import { createCompiler } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import type { ServerOptions } from '@harvestql/server';
import { targetNamed } from '@harvestql/targets';
import type { Settings } from './settings.js';
import { pluginTargets } from './target.js';

type Targets = NonNullable<ServerOptions['playground']>['targets'];

/** The page's settings replace ours, but it can switch off none of the user's own plugins. */
export function playgroundTargets({ options, config, pluginsFor }: Settings): Targets {
  return {
    names: pluginTargets(options.plugins),
    compilerFor({ target, index, mapping, timeZone, calendarDays, nested, defaultFields, off }) {
      const plugins = pluginsFor(defaultFields, off);
      const { engineLimits } = config;
      return createCompiler({
        ...options,
        plugins,
        timeZone,
        calendarDays,
        nested,
        schema: mapping.trim() === '' ? undefined : schemaFromMapping(mapping),
        target: targetNamed(target, { plugins, index: index || undefined, engineLimits }),
      });
    },
  };
}
