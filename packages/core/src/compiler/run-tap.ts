import type { Condition } from '../base/condition/condition.js';
import type { Draft } from '../base/condition/draft.js';
import type { HookContext, Stage } from '../base/contracts/plugin.js';
import type { Run } from '../base/contracts/run.js';
import type { GetService } from '../base/contracts/service-key.js';
import type { FieldResolver } from '../base/contracts/services.js';
import { refusePromise } from '../base/diagnostics/plugin-failure.js';
import type { CheckedQuery } from '../base/query/checked-query.js';
import type { Field } from '../base/query/field.js';
import { fingerprint } from '../base/support/fingerprint.js';
import { rebinder } from '../stages/lower/rebind.js';
import { rechecker } from '../stages/validate/recheck-query.js';
import { refuseUnhandled } from './additions.js';
import type { PipelineRun } from './composition.js';
import { assumingNested } from './services/declared-fields.js';
import { record } from './trace.js';

/** A plugin, as its taps see the compiler. */
export interface Tapper {
  readonly name: string;
  readonly service: GetService;
  readonly fields: FieldResolver;
}

type Tap = (value: unknown, context: HookContext) => unknown;
type Adopt = (result: unknown, run: Run, lookedUp: readonly Field[]) => unknown;

/** Looks at a value before a tap gets it. The result makes the tap's answer one to rely on. */
const WATCH: Partial<Record<Stage, (value: unknown) => Adopt>> = {
  validate: (query) => rechecker(query as CheckedQuery),
  lower(condition) {
    const rebind = rebinder(condition as Condition);
    return (result, run, lookedUp) => rebind(result as Draft, run, lookedUp);
  },
};

export function runTap(tap: Tap, tapper: Tapper, value: unknown, run: PipelineRun): unknown {
  const watch = WATCH[run.stage];
  if (watch && refuseUnhandled(tapper.name, run)) return value;
  const adopt = watch?.(value);
  // A tap can also change what it gets in place, and return nothing.
  const isSame = adopt || (run.amended && run.stage === 'emit') ? fingerprint(value) : undefined;
  const lookedUp: Field[] = [];
  const answer = refusePromise(tap(value, contextOf(tapper, lookedUp, run)));
  const result = answer === undefined ? value : answer;
  if (isSame ? isSame(result) : result === value) return result;
  const adopted = adopt ? adopt(result, seenBy(tapper, run), lookedUp) : result;
  run.amended?.add(run.stage);
  record(run, adopted, tapper.name);
  return adopted;
}

function seenBy({ fields }: Tapper, run: PipelineRun): Run {
  const hasOwnView = run.setup === run.composition.setup;
  return hasOwnView ? { ...run, setup: { ...run.setup, fieldResolver: fields } } : run;
}

function contextOf(tapper: Tapper, lookedUp: Field[], run: PipelineRun): HookContext {
  const { setup, reporter, clock } = run;
  // A parser sees the mapping even where the later stages do not.
  const fields = run.stage === 'parse' ? tapper.fields : seenBy(tapper, run).setup.fieldResolver;
  return {
    target: setup.target.name,
    clock,
    timeZone: setup.timeZone.name,
    limits: setup.limits,
    operators: setup.listedOperators,
    service: tapper.service,
    get hasDefinitions() {
      return [...setup.definitions.names()].length > 0;
    },
    report: reporter.report,
    fields,
    field(path) {
      const field = fields.resolve('', path);
      if (!field) throw new Error(`the mapping has no field "${path}".`);
      lookedUp.push(field);
      return field;
    },
    setLocator(locate) {
      reporter.locate = locate;
    },
    setOrigin(find) {
      reporter.origin = find;
    },
    assumeNested(paths) {
      if (run.setup !== run.composition.setup) return;
      run.setup = { ...setup, fieldResolver: assumingNested(setup.fieldResolver, paths) };
    },
  };
}
