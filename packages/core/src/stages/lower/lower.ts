import { allOf, ALWAYS, inRow, negate } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import type { RowQuantity, RowSet } from '../../base/condition/relations.js';
import { isRowSet } from '../../base/condition/row-sets.js';
import { noteAddition, type Run } from '../../base/contracts/run.js';
import type {
  CheckedConcept,
  CheckedQuery,
  CheckedSteps,
  CheckedTerm,
  CheckedUnion,
} from '../../base/query/checked-query.js';
import { isSimple, placesOf, rowOf } from '../../base/query/rows.js';
import { bindDistinct, bindOrder } from './bind/bind-steps.js';
import { combine, lowerParams } from './lower-params.js';

type Rows = CheckedConcept | CheckedUnion;

export function lower(query: CheckedQuery, run: Run): Condition {
  return lowerTerm(query.term, run);
}

function lowerTerm(term: CheckedTerm, run: Run): Condition {
  switch (term.type) {
    case 'branch':
      return combine(
        term,
        term.terms.map((inner) => lowerTerm(inner, run)),
      );
    case 'concept':
      return isSimple(term) ? lowerSimple(term, run) : lowerRows(term, run);
    case 'union':
      return lowerRows(term, run);
  }
}

function lowerSimple({ field, params, quantifier }: CheckedConcept, run: Run): Condition {
  const row = rowOf(field);
  const test = lowerParams(params, row, field, run);
  if (row.depth === 0) return test;
  if (quantifier === 'some') return inRow(row.path, test);
  if (quantifier === 'none') return negate(inRow(row.path, test));
  return allOf([inRow(row.path, ALWAYS), negate(inRow(row.path, negate(test)))]);
}

function lowerRows(term: Rows, run: Run): Condition {
  const { pointer, quantifier } = term;
  noteAddition(run, 'cohorts', pointer);
  const has = (set: RowSet<Condition>, quantity: RowQuantity): Condition => ({
    kind: 'rows',
    pointer,
    set,
    quantity,
    timeZone: run.timeZone.name,
  });
  const set = lowerSet(term, run);
  if (quantifier === 'some') return has(set, quantityOf(term, run));
  if (quantifier === 'none') return negate(has(set, { min: 1 }));
  if (term.having) return has(set, 'every');
  // Without `having`, it is the params that every row must satisfy.
  const where = (test: (params: Condition) => Condition): RowSet<Condition> => ({
    members: set.members.map((each) =>
      isRowSet(each) ? each : { ...each, term: test(each.term) },
    ),
  });
  return allOf([
    has(
      where(() => ALWAYS),
      { min: 1 },
    ),
    negate(has(where(negate), { min: 1 })),
  ]);
}

function lowerSet(term: Rows, run: Run): RowSet<Condition> {
  const { pointer, name, order, having } = term;
  const members =
    term.type === 'union'
      ? term.terms.map((member) => lowerSet(member, run))
      : placesOf(term).map(({ field, within, params }) => {
          const row = rowOf(field);
          return { path: row.path, within, name, term: lowerParams(params, row, field, run) };
        });
  return {
    members,
    order: order && bindOrder(order, { run, pointer: `${pointer}/${order.pick}` }),
    name,
    having: having && lowerTerm(having, run),
  };
}

function quantityOf({ count, pointer }: CheckedSteps, run: Run): RowQuantity {
  if (!count) return { min: 1 };
  const { min = 0, max, distinct, round } = count;
  const site = { run, pointer: `${pointer}/count/distinct` };
  return { min, max, distinct: distinct && bindDistinct(distinct, round, site), round };
}
