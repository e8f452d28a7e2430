import type { Run } from '../base/contracts/run.js';
import type { CheckedParamTerm, CheckedRows } from '../base/query/checked-query.js';
import type { Field } from '../base/query/field.js';
import type { Row } from '../base/query/rows.js';
import { nodesOf } from '../base/tree/walk.js';
import { groupByRow } from '../stages/lower/group-by-row.js';
import { describeParam } from './describe-param.js';
import { all, explainBranch, these, type Outline } from './outline.js';
import { showName } from './show.js';

export function someRow(path: string, items: Outline[]): Outline {
  const which = items.length > 1 ? 'all of these, in the same row' : 'this';
  return { text: `some row of ${path} satisfies ${which}:`, items, ifMissing: false };
}

export function explainList(
  list: readonly CheckedParamTerm[],
  row: Row,
  concept: Field,
  run: Run,
): Outline[] {
  return groupByRow(list, row, run.reporter).map((part) => {
    if (part.type === 'row') {
      return someRow(showName(part.row.path), explainList(part.params, part.row, concept, run));
    }
    if (part.type === 'param') return explainParam(part, row, concept, run);
    if (part.operator === 'and') return all(explainList(part.terms, row, concept, run));
    const items = part.terms.flatMap((term) => explainList([term], row, concept, run));
    return explainBranch(part, items);
  });
}

function explainParam(
  param: Extract<CheckedParamTerm, { type: 'param' }>,
  row: Row,
  concept: Field,
  run: Run,
): Outline {
  if (param.fields.length < 2) return describeParam(param, row, concept, run);
  const ids = [param.id ?? []].flat();
  const items = param.fields.flatMap((field, index) => {
    const single = { ...param, negated: false, id: ids[index], fields: [field] };
    return explainList([single], row, concept, run);
  });
  return explainBranch({ operator: param.negated ? 'not' : 'or' }, items);
}

/** An index pools the elements of a list that is not nested, and no mapping shows what is a list. */
export function notingLists({ field, params }: CheckedRows, items: Outline[]): Outline[] {
  const tests = params.flatMap((param) => nodesOf(param)).filter(({ type }) => type === 'param');
  if (
    field.path === '' ||
    field.mappedAs !== 'object' ||
    field.type === 'nested' ||
    tests.length < 2
  ) {
    return items;
  }
  const path = showName(field.path);
  const note = `${path} is not nested: if it is a list, each test may hold for another element, unless --nested ${path} is given`;
  return [
    {
      text: `${these(items)} ${items.length > 1 ? 'hold' : 'holds'} (${note}):`,
      items,
      ifMissing: all(items).ifMissing,
    },
  ];
}
