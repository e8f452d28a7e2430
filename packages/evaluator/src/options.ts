import { createCompiler, SetupError, type CompilerOptions, type Target } from '@harvestql/core';
import { didYouMean } from '@harvestql/core/support';
import { combineMappings, schemaFromMapping, type EngineLimits } from '@harvestql/query-dsl';
import { es7 } from '@harvestql/target-es7';
import { checkAmount, CLUSTER_OPTIONS } from './cluster.js';
import type { EvaluatorOptions } from './evaluator.js';
import type { ByIndex } from './index-metadata.js';
import { splitNames } from './index-names.js';
import { isRunnable } from './targets.js';

export interface Setup {
  readonly names: readonly string[];
  readonly pageSize: number;
  readonly maxWork: number | undefined;
  readonly target: Target<object> | undefined;
  readonly engineLimits: Partial<EngineLimits> | undefined;
  readonly mapping: ByIndex | undefined;
  /** Every option that is not the evaluator's own. */
  readonly compiling: Omit<CompilerOptions<object>, 'target'>;
}

const OWN_OPTIONS = [
  ...CLUSTER_OPTIONS,
  'index',
  'pageSize',
  'maxWork',
  'target',
  'engineLimits',
  'mapping',
];

/** A bad set-up throws here, not at the first query. */
export function checkOptions(options: EvaluatorOptions): Setup {
  const { index, pageSize = 5000, maxWork, target, engineLimits } = options;
  const rest = Object.entries(options).filter(([name]) => !OWN_OPTIONS.includes(name));
  const compiling = Object.fromEntries(rest) as unknown as Setup['compiling'];
  try {
    createCompiler({ ...compiling, target: target ?? es7({ engineLimits }) });
  } catch (thrown) {
    throw asOwnOption(thrown);
  }
  if (target && !isRunnable(target)) throw notRunnable(target.name);
  if (maxWork !== undefined && !(maxWork >= 1)) {
    throw new SetupError('"maxWork" must be a number above 0.');
  }
  const names = splitNames(index);
  return {
    names,
    pageSize: checkAmount('pageSize', pageSize),
    maxWork,
    target,
    engineLimits,
    mapping: checkMapping(options),
    compiling,
  };
}

function checkMapping({ mapping, schema }: EvaluatorOptions): ByIndex | undefined {
  if (mapping === undefined) return undefined;
  if (schema) throw new SetupError('Give "mapping" or "schema", not both.');
  schemaFromMapping(mapping);
  return combineMappings([{ name: 'the mapping', content: mapping }]);
}

export function notRunnable(targetName: string): SetupError {
  return new SetupError(
    `No engine runs the output of the target ${targetName} as a search. Leave the target out.`,
  );
}

/** The compiler knows its own options, but not ours, nor who was called. */
function asOwnOption(thrown: unknown): unknown {
  const message = thrown instanceof SetupError ? thrown.message : '';
  const [, name, hint] =
    /^createCompiler has no option "(.*?)"\. (Did you mean.*)?/.exec(message) ?? [];
  if (name === undefined) return thrown;
  const advice = hint ?? didYouMean(name, OWN_OPTIONS) ?? '';
  return new SetupError(`createEvaluator has no option "${name}". ${advice}`.trim());
}
