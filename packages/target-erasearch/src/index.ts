import { defineTarget, simplifyRowSet, type Target } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { engineLimits, withIndexRules, type EngineLimits } from '@harvestql/query-dsl';
import { writeQuery, WRITES, type EraSearchClause } from './write.js';

export interface EraSearchBody {
  query: EraSearchClause;
}

export interface EraSearchOptions {
  readonly engineLimits?: Partial<EngineLimits>;
}

/** The target for EraSearch, which reads a small part of Elasticsearch's query DSL. */
export function erasearch(options: EraSearchOptions = {}): Target<EraSearchBody> {
  checkOptionNames('erasearch', options, ['engineLimits']);
  const limits = engineLimits(options.engineLimits);
  const target = defineTarget<EraSearchBody>({
    name: 'erasearch',
    writes: WRITES,
    shapeRowSet: simplifyRowSet,
    emit: (condition, context) => ({ query: writeQuery(condition, limits, context) }),
  });
  return withIndexRules(target);
}
