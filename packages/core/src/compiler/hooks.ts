import { SyncWaterfallHook } from 'tapable';
import type { Hook, Hooks, Plugin, Stage } from '../base/contracts/plugin.js';
import { SetupError } from '../base/diagnostics/errors.js';
import { blame, pluginLabel, refusePromise } from '../base/diagnostics/plugin-failure.js';
import { messageOf } from '../base/support/data.js';
import type { PipelineRun, StageHooks } from './composition.js';
import { runTap, type Tapper } from './run-tap.js';
import type { ResolvedServices } from './services/container.js';
import { record } from './trace.js';

const STAGES: readonly Stage[] = ['parse', 'validate', 'lower', 'emit'];

export function createHooks(plugins: readonly Plugin[], services: ResolvedServices): StageHooks {
  const hooks = byStage(
    (stage) => new SyncWaterfallHook<[unknown, PipelineRun]>(['value', 'run'], stage),
  );
  for (const plugin of plugins) {
    const { name, needs = [] } = plugin;
    const service = services.access(pluginLabel(name), needs);
    const tapper = { name, service, fields: services.fieldsFor(name) };
    try {
      refusePromise(plugin.setup?.(byStage((stage) => hookFor(tapper, hooks[stage])) as Hooks));
    } catch (cause) {
      const message = `${pluginLabel(name)} failed in its setup: ${messageOf(cause)}`;
      throw new SetupError(message, { cause });
    }
  }
  return hooks;
}

/** Passes the result of the stage that is running through its taps. */
export function callHook<Value>(value: Value, run: PipelineRun): Value {
  record(run, value);
  const { taps } = run.composition.hooks[run.stage];
  if (taps.length === 0) return value;
  // tapable has put the taps in order. Its `call` would generate code, which a strict
  // Content-Security-Policy forbids.
  let result = value;
  for (const { fn: tap } of taps) result = tap(result, run);
  return result;
}

function byStage<Value>(create: (stage: Stage) => Value): Record<Stage, Value> {
  return Object.fromEntries(STAGES.map((stage) => [stage, create(stage)])) as Record<Stage, Value>;
}

/** One plugin's view of a hook: whatever it calls its taps, they carry its name. */
function hookFor(tapper: Tapper, hook: StageHooks[Stage]): Hook<unknown> {
  const culprit = pluginLabel(tapper.name);
  return {
    tap(name, tap) {
      if (typeof tap !== 'function') throw new Error('tap takes a name and a function.');
      const stage = typeof name === 'string' ? 0 : name.stage;
      hook.tap({ name: tapper.name, stage }, (value, run) =>
        blame(culprit, () => runTap(tap, tapper, value, run)),
      );
    },
  };
}
