import { defineTarget, simplifyRowSet, type Target } from '@harvestql/core';
import { engineLimits, withIndexRules, type Clause, type EngineLimits } from '@harvestql/query-dsl';
import { Es7Writer } from './es7-writer.js';

/** Can be spread into `client.search()`. */
export interface Es7Body {
  query: Clause;
  _source: false;
}

export interface Es7Options {
  readonly engineLimits?: Partial<EngineLimits>;
}

/** The target for Elasticsearch 5 to 9, and OpenSearch. */
export function es7(options: Es7Options = {}): Target<Es7Body> {
  const limits = engineLimits(options.engineLimits);
  const target = defineTarget<Es7Body>({
    name: 'es7',
    writes: Es7Writer.kinds,
    shapeRowSet: simplifyRowSet,
    children: 'documents',
    emit: (condition, context) => ({
      query: new Es7Writer(limits, context).writeQuery(condition),
      _source: false,
    }),
  });
  return withIndexRules(target);
}
