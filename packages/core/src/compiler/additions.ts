import { ADDITIONS, type Addition } from '../base/contracts/additions.js';
import { pluginLabel } from '../base/diagnostics/plugin-failure.js';
import type { PipelineRun } from './composition.js';

// What was written before an addition to the language cannot know it, and so fails closed.

/** A guard that walks only what it knows must not be passed by. Tells whether it refused. */
export function refuseUnhandled(plugin: string, run: PipelineRun, only?: Addition): boolean {
  const { composition, additions, reporter } = run;
  const owners = composition.plugins.filter(({ name }) => name === plugin);
  const isHandled = (addition: Addition): boolean =>
    (only !== undefined && addition !== only) ||
    owners.every(({ handles }) => handles?.includes(addition));
  const unhandled = [...additions].filter(([addition]) => !isHandled(addition));
  for (const [addition, pointer] of unhandled) {
    reporter.report({
      code: 'unsupported-by-plugin',
      pointer,
      message: `${pluginLabel(plugin)} does not say that it handles ${ADDITIONS[addition]}, so this could pass it by.`,
      hint: `Once its hooks do, its author adds "${addition}" to the plugin's "handles".`,
    });
  }
  return unhandled.length > 0;
}

/** For the additions that came to light only after a plugin's taps had run. */
export function refuseLateAdditions(run: PipelineRun): void {
  const { composition, additions, setup, reporter } = run;
  if (additions.size === 0) return;
  const { validate, lower } = composition.hooks;
  for (const { name } of [...validate.taps, ...lower.taps]) refuseUnhandled(name, run);
  // One that hides `site` may not know that the children have it as `visit.site`.
  const resolver = composition.plugins.find(({ services }) => services?.fieldResolver);
  if (resolver) refuseUnhandled(resolver.name, run, 'children');
  const pointer = additions.get('cohorts');
  if (pointer === undefined || setup.target.writes) return;
  reporter.report({
    code: 'unsupported-by-target',
    pointer,
    message: `The target "${setup.target.name}" does not say that it handles ${ADDITIONS.cohorts}.`,
    hint: 'Its author lists the kinds of node that it can write under "writes".',
  });
}
