import { allOf, anyOf, inRow, negate } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import type { Run } from '../../base/contracts/run.js';
import type { CheckedBranch, CheckedParamTerm } from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import type { Row } from '../../base/query/rows.js';
import { groupByRow, reachesDeeper } from './group-by-row.js';
import { lowerParam } from './lower-param.js';

export function combine(
  { operator, minimum }: CheckedBranch<unknown>,
  terms: Condition[],
): Condition {
  if (operator === 'and') return allOf(terms);
  return operator === 'or' ? anyOf(terms, minimum) : negate(anyOf(terms));
}

/** Params of one list that reach into the same deeper path share one row of it. */
export function lowerParams(
  items: readonly CheckedParamTerm[],
  row: Row,
  concept: Field,
  run: Run,
): Condition {
  const parts = reachesDeeper(items, row) ? groupByRow(items, row, run.reporter) : items;
  return allOf(
    parts.map((part): Condition => {
      switch (part.type) {
        case 'row':
          return inRow(part.row.path, lowerParams(part.params, part.row, concept, run));
        case 'param':
          return lowerParam(part, row, concept, run);
        case 'branch':
          if (part.operator === 'and') return lowerParams(part.terms, row, concept, run);
          return combine(
            part,
            part.terms.map((term) => lowerParams([term], row, concept, run)),
          );
      }
    }),
  );
}
