import { SyncWaterfallHook } from 'tapable';
import type { Draft } from '../base/condition/draft.js';
import { SetupError } from '../base/diagnostics/errors.js';
import { blame, pluginLabel, refusePromise } from '../base/diagnostics/plugin-failure.js';
import { bind } from '../stages/lower/bind/bind.js';
import type { Hook, HookContext, Hooks, Plugin, Stage } from '../base/contracts/plugin.js';
import { checkAmendedQuery } from '../stages/validate/check-amended-query.js';
import type { Run } from '../base/contracts/run.js';
import { record } from './trace.js';

export type StageHooks = Readonly<Record<Stage, SyncWaterfallHook<[unknown, Run]>>>;

const STAGES: readonly Stage[] = ['parse', 'validate', 'lower', 'emit'];

/** Makes a tap's result what the next tap, and the next stage, can rely on. */
const ADOPT: Record<Stage, (result: unknown, run: Run) => unknown> = {
  parse: (result) => result,
  validate: checkAmendedQuery,
  lower: (result, run) => bind(result as Draft, '', { run, pointer: '' }),
  emit: (result) => result,
};

export function createHooks(plugins: readonly Plugin[]): StageHooks {
  const hooks = byStage((stage) => new SyncWaterfallHook<[unknown, Run]>(['value', 'run'], stage));
  for (const plugin of plugins) {
    try {
      const ownHooks = byStage((stage) => hookFor(plugin.name, hooks[stage]));
      refusePromise(plugin.setup?.(ownHooks as Hooks));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new SetupError(`${pluginLabel(plugin.name)} failed in its setup: ${reason}`, { cause });
    }
  }
  return hooks;
}

export function callHook<Value>(hook: StageHooks[Stage], value: Value, run: Run): Value {
  record(run, value);
  return hook.taps.length === 0 ? value : (hook.call(value, run) as Value);
}

function byStage<Value>(create: (stage: Stage) => Value): Record<Stage, Value> {
  return Object.fromEntries(STAGES.map((stage) => [stage, create(stage)])) as Record<Stage, Value>;
}

/** One plugin's view of a hook: whatever it calls its taps, they carry its name. */
function hookFor(plugin: string, hook: StageHooks[Stage]): Hook<unknown> {
  const culprit = pluginLabel(plugin);
  return {
    tap(name, tap) {
      if (typeof tap !== 'function') throw new Error('tap takes a name and a function.');
      const stage = typeof name === 'string' ? 0 : name.stage;
      hook.tap({ name: plugin, stage }, (value, run) =>
        blame(culprit, () => {
          const result = refusePromise(tap(value, contextOf(run)));
          if (result === undefined || result === value) return value;
          const adopted = ADOPT[run.stage](result, run);
          record(run, adopted, plugin);
          return adopted;
        }),
      );
    },
  };
}

function contextOf({ setup, reporter, clock }: Run): HookContext {
  return {
    target: setup.target.name,
    clock,
    timeZone: setup.timeZone.name,
    limits: setup.limits,
    operators: setup.listedOperators,
    report: reporter.report,
    field(path) {
      const field = setup.fieldResolver.resolve('', path);
      if (!field) throw new Error(`the mapping has no field "${path}".`);
      return field;
    },
    setLocator(locate) {
      reporter.locate = locate;
    },
  };
}
