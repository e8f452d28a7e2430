import type { Compiled } from '../compiler/pipeline.js';
import type { Run } from '../base/contracts/run.js';
import { groupByRow, isRowGroup, rowOf, type Row } from '../stages/lower/rows.js';
import type { CheckedConcept, CheckedParamTerm, CheckedTerm } from '../base/query/checked-query.js';
import type { Field } from '../base/query/field.js';
import type { Branch } from '../base/query/query.js';
import { describeParam } from './describe-param.js';
import { showName } from './show.js';

interface Outline {
  readonly text: string;
  readonly items?: readonly Outline[];
  /** Whether it holds where every value and row is missing. Absent if that does not decide it. */
  readonly ifMissing?: boolean;
}

type Logic = Pick<Branch<unknown>, 'operator' | 'minimum'>;

const ALL = 'all of these hold:';

/** The query as an indented outline, with rows grouped exactly as lowering groups them. */
export function explain({ checked, amended }: Compiled<unknown>, run: Run): string {
  const outline = explainTerm(checked.term, run);
  const lines = print({ text: 'Records where', items: [outline] }, '');
  if (amended) lines.push('A plugin changes this query further; the stages show how.');
  return lines.join('\n');
}

function print({ text, items = [] }: Outline, indent: string): string[] {
  const line = indent === '' ? text : `${indent}- ${text}`;
  return [line, ...items.flatMap((item) => print(item, `${indent}  `))];
}

function explainTerm(term: CheckedTerm, run: Run): Outline {
  if (term.type === 'concept') return explainConcept(term, run);
  return explainBranch(
    term,
    term.terms.map((inner) => explainTerm(inner, run)),
  );
}

function explainBranch({ operator, minimum = 1 }: Logic, items: Outline[]): Outline {
  if (operator === 'and' || (operator === 'or' && items.length === 1)) return all(items);
  const holding = countIfMissing(items);
  if (operator === 'or') {
    const text =
      minimum > 1 ? `at least ${minimum} of these hold:` : 'at least one of these holds:';
    return { text, items, ifMissing: holding === undefined ? undefined : holding >= minimum };
  }
  const claim = items.length === 1 ? 'this does not hold' : 'none of these holds';
  const text = holding === 0 ? `${claim} (also when the data is missing):` : `${claim}:`;
  return { text, items, ifMissing: holding === undefined ? undefined : holding === 0 };
}

function countIfMissing(items: readonly Outline[]): number | undefined {
  if (items.some(({ ifMissing }) => ifMissing === undefined)) return undefined;
  return items.filter(({ ifMissing }) => ifMissing).length;
}

function all(items: Outline[]): Outline {
  if (items.length === 1 && items[0]) return items[0];
  const holding = countIfMissing(items);
  return {
    text: ALL,
    items: items.flatMap((item) => (item.text === ALL && item.items) || item),
    ifMissing: items.some(({ ifMissing }) => ifMissing === false)
      ? false
      : holding
        ? true
        : undefined,
  };
}

function explainConcept({ field, quantifier, params }: CheckedConcept, run: Run): Outline {
  const row = rowOf(field);
  const items = explainList(params, row, field, run);
  if (row.depth === 0) return all(items);
  const path = showName(row.path);
  const ifMissing = quantifier === 'none';
  if (items.length === 0) {
    return { text: `there is ${ifMissing ? 'no' : 'at least one'} row of ${path}`, ifMissing };
  }
  if (quantifier === 'some') return someRow(path, items);
  const these = items.length > 1 ? 'all of these' : 'this';
  const text =
    quantifier === 'none'
      ? `no row of ${path} satisfies ${these} (a record with no rows counts):`
      : `there is at least one row of ${path}, and every row satisfies ${these}:`;
  return { text, items, ifMissing };
}

function someRow(path: string, items: Outline[]): Outline {
  const these = items.length > 1 ? 'all of these, in the same row' : 'this';
  return { text: `some row of ${path} satisfies ${these}:`, items, ifMissing: false };
}

function explainList(
  list: readonly CheckedParamTerm[],
  row: Row,
  concept: Field,
  run: Run,
): Outline[] {
  return groupByRow(list, row, run.reporter).map((part) => {
    if (isRowGroup(part)) {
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
