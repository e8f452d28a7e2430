import type { Run } from '../../base/contracts/run.js';
import { allOf, anyOf, inRow, negate } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import type {
  CheckedBranch,
  CheckedConcept,
  CheckedParamTerm,
  CheckedQuery,
  CheckedTerm,
} from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import { lowerParam } from './lower-param.js';
import { groupByRow, isRowGroup, reachesDeeper, rowOf, type Row } from './rows.js';

export function lower(query: CheckedQuery, run: Run): Condition {
  return lowerTerm(query.term, run);
}

function lowerTerm(term: CheckedTerm, run: Run): Condition {
  if (term.type === 'concept') return lowerConcept(term, run);
  return combine(
    term,
    term.terms.map((inner) => lowerTerm(inner, run)),
  );
}

function combine({ operator, minimum }: CheckedBranch<unknown>, terms: Condition[]): Condition {
  if (operator === 'and') return allOf(terms);
  return operator === 'or' ? anyOf(terms, minimum) : negate(anyOf(terms));
}

function lowerConcept({ field, params, quantifier }: CheckedConcept, run: Run): Condition {
  const row = rowOf(field);
  const test = lowerList(params, row, field, run);
  if (row.depth === 0) return test;
  if (quantifier === 'some') return inRow(row.path, test);
  if (quantifier === 'none') return negate(inRow(row.path, test));
  return allOf([inRow(row.path, allOf([])), negate(inRow(row.path, negate(test)))]);
}

/** Params of one list that reach into the same deeper path share one row of it. */
function lowerList(
  items: readonly CheckedParamTerm[],
  row: Row,
  concept: Field,
  run: Run,
): Condition {
  const parts = reachesDeeper(items, row) ? groupByRow(items, row, run.reporter) : items;
  return allOf(
    parts.map((part) => {
      if (isRowGroup(part)) {
        return inRow(part.row.path, lowerList(part.params, part.row, concept, run));
      }
      if (part.type === 'param') return lowerParam(part, row, concept, run);
      if (part.operator === 'and') return lowerList(part.terms, row, concept, run);
      return combine(
        part,
        part.terms.map((term) => lowerList([term], row, concept, run)),
      );
    }),
  );
}
