import { SetupError, type EmitContext, type Target } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import type { EngineLimits, LimitedContext } from '@harvestql/query-dsl';
import { es2 } from '@harvestql/target-es2';
import { es7 } from '@harvestql/target-es7';
import { isBefore, type Engine } from '../connection/engine.js';
import type { ByIndex } from './index-metadata.js';

type Limits = Partial<EngineLimits>;

/** What a search body may hold in the place of a query. */
const KEYS_BESIDE_QUERY =
  /^(post_filter|knn|min_score|runtime_mappings|aggs|aggregations|_source|fields|size|sort|timeout|track_total_hits)$/;

/** Whether a target writes search bodies, judged by what it writes for "every record". */
export function isRunnable(target: Target): boolean {
  const context: EmitContext = { report: () => undefined };
  try {
    return isSearchBody(target.emit({ kind: 'constant', value: true }, context));
  } catch {
    // Its output for a real query is checked too.
    return true;
  }
}

/** A `filter` at the top is the original evaluator's layout, which no engine accepts. */
export function isSearchBody(output: unknown): boolean {
  if (!isObject(output) || 'filter' in output) return false;
  if (output.query !== undefined) return isObject(output.query);
  return Object.keys(output).every((key) => KEYS_BESIDE_QUERY.test(key));
}

export function notRunnable(targetName: string): SetupError {
  return new SetupError(
    `No engine runs the output of the target ${targetName} as a search. Leave the target out.`,
  );
}

/** Without a version, the index tells. */
export function targetFor(
  engine: Engine | undefined,
  { mapping = {}, settings = {} }: { mapping?: ByIndex; settings?: ByIndex },
  engineLimits: Limits,
): Target<object> {
  const isEs2 = engine ? isBefore(engine, 5) : looksLikeEs2(mapping, settings);
  return isEs2 ? es2({ engineLimits }) : es7({ engineLimits });
}

/** The limits go by the context, so that they reach a target that another one wraps. */
export function heldTo(target: Target<object>, indexLimits: Limits): Target<object> {
  if (Object.keys(indexLimits).length === 0) return target;
  const emit: Target<object>['emit'] = (condition, context) => {
    const limited: LimitedContext = { ...context, indexLimits };
    return target.emit(condition, limited);
  };
  return Object.create(target, { emit: { value: emit, enumerable: true } });
}

/** Versions 5 and 6 have types too, but spell text otherwise and stamp the indices they create. */
function looksLikeEs2(mapping: ByIndex, settings: ByIndex): boolean {
  const hasTypes = Object.values(mapping).some(({ mappings }) =>
    Object.entries(isObject(mappings) ? mappings : {}).some(
      ([key, body]) => !['properties', '_meta'].includes(key) && isObject(body) && body.properties,
    ),
  );
  return (
    hasTypes &&
    !/"type":"(?:keyword|text)"|"created":"[56]\d{6}"/.test(JSON.stringify([mapping, settings]))
  );
}
