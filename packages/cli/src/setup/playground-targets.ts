import { createCompiler } from '@harvestql/core';
import { fieldsOf, optionsFor } from '@harvestql/options';
import { schemaFromMapping } from '@harvestql/query-dsl';
import type { ServerOptions } from '@harvestql/server';
import { targetNamed } from '@harvestql/targets';
import type { Options } from './options.js';
import type { Settings } from './settings.js';
import { pluginTargets } from './target.js';

type Targets = NonNullable<ServerOptions['playground']>['targets'];

/** The page's settings replace ours, but it can switch off none of the user's own plugins. */
export function playgroundTargets({ options, compilerOptions, pluginsFor }: Settings): Targets {
  const { engineLimits } = options;
  return {
    names: pluginTargets(compilerOptions.plugins),
    compilerFor(page) {
      const { target, index, mapping } = page;
      const plugins = pluginsFor(page.defaultFields, page.off);
      // A request sets only what the page has a field for, and so none of the limits.
      const given = fieldsOf('settings').map(([key]) => [key, page[key as keyof typeof page]]);
      return createCompiler({
        ...optionsFor('compiler', { ...options, ...(Object.fromEntries(given) as Options) }),
        plugins,
        schema: mapping.trim() === '' ? undefined : schemaFromMapping(mapping),
        target: targetNamed(target, { plugins, index: index || undefined, engineLimits }),
      });
    },
  };
}
