import type { Run } from '../base/contracts/run.js';
import type {
  CheckedConcept,
  CheckedCount,
  CheckedTerm,
  CheckedUnion,
  RowOrder,
} from '../base/query/checked-query.js';
import { rowOf } from '../base/query/rows.js';
import { showUnit } from './describe-reference.js';
import { explainList, notingLists } from './explain-params.js';
import { all, these, type Outline } from './outline.js';
import { showName } from './show.js';

type Rows = CheckedConcept | CheckedUnion;
type ExplainTerm = (term: CheckedTerm) => Outline;

/** A concept or a union that counts, orders or names its rows. */
export function explainSteps(term: Rows, explainTerm: ExplainTerm, run: Run): Outline {
  const { quantifier, count, order, having, name } = term;
  const isOneRow = term.type === 'concept' && term.within?.path === rowOf(term.field).path;
  if (isOneRow && quantifier === 'some' && (count ?? order ?? having ?? name) === undefined) {
    const items = paramsOf(term, run);
    if (items.length === 0)
      return { text: `there is the row ${showName(term.within?.name ?? '')}` };
    return { text: `${rowsOf(term)} satisfies ${these(items)}:`, items };
  }
  const start = `${rowsOf(term)}${calling(term)}`;
  if (quantifier === 'every') {
    const kept = having ? stepsOf({ ...term, having: undefined }, explainTerm, run) : [];
    const tests = having ? [explainTerm(having)] : paramsOf(term as CheckedConcept, run);
    const last = {
      text: `at least one is left, and every one satisfies ${these(tests)}:`,
      items: tests,
    };
    return { text: `take ${start}, and then:`, items: [...kept, last], ifMissing: false };
  }
  const amount = quantifier === 'none' ? { max: 0 } : (count ?? { min: 1 });
  const last = { text: describeCount(amount, run) };
  const items = [...stepsOf(term, explainTerm, run), last];
  return { text: `take ${start}, and then:`, items, ifMissing: !amount.min };
}

function rowsOf(term: Rows): string {
  if (term.type === 'union') return 'the rows of a union';
  const { field, within, written = '' } = term;
  if (!within) return `the rows of ${showName(rowOf(field).path)}`;
  if (within.path === rowOf(field).path) return `the row ${showName(within.name)}`;
  return `the rows of ${showName(written.slice(within.name.length + 1))} in the row ${showName(within.name)}`;
}

function calling({ name }: Rows): string {
  return name === undefined ? '' : `, calling each ${showName(name)}`;
}

function paramsOf(concept: CheckedConcept, run: Run): Outline[] {
  const { field, params } = concept;
  return notingLists(concept, explainList(params, rowOf(field), field, run));
}

function stepsOf(term: Rows, explainTerm: ExplainTerm, run: Run): Outline[] {
  const steps: Outline[] = [];
  if (term.type === 'union') {
    const items = term.terms.map((member) => {
      const own = stepsOf(member, explainTerm, run);
      const text = `${rowsOf(member)}${calling(member)}${own.length > 0 ? ', after these steps:' : ''}`;
      return { text, items: own };
    });
    steps.push({ text: 'pool these, with each row once:', items });
  } else if (term.params.length > 0) {
    const items = paramsOf(term, run);
    steps.push({ text: `keep those that satisfy ${these(items)}:`, items });
  }
  if (term.order) steps.push({ text: describeOrder(term.order) });
  if (term.having) {
    steps.push({
      text: 'keep those for which this holds:',
      items: [all([explainTerm(term.having)])],
    });
  }
  return steps;
}

function describeOrder({ pick, by }: RowOrder): string {
  const names = by.map(({ id }) => showName(id));
  const ends = by.map(({ fields: [field] }, index) => {
    const [date, other] = pick === 'first' ? ['earliest', 'least'] : ['latest', 'greatest'];
    return `the ${field?.type === 'date' ? date : other} ${names[index]}`;
  });
  return `keep those with ${ends.join(', and of these ')} (rows that tie are all kept, and a row without ${names.join(' or ')} is dropped)`;
}

function describeCount({ min = 0, max, distinct, round }: CheckedCount, run: Run): string {
  const withoutRows = min === 0 ? ' (a record with no rows counts)' : '';
  if (max === 0 && !distinct) return `no row is left${withoutRows}`;
  let amount = `from ${min} to ${max}`;
  if (max === undefined) amount = `at least ${min}`;
  else if (min === 0 || min === max) amount = `${min === max ? 'exactly' : 'at most'} ${max}`;
  const isOne = (max ?? min) === 1;
  if (!distinct) return `${amount} ${isOne ? 'row is' : 'rows are'} left${withoutRows}`;
  const zone = distinct.fields.every((field) => field.calendarDays)
    ? ''
    : ` in ${run.timeZone.name}`;
  const what = round ? `${showUnit(round, isOne)}${zone}` : isOne ? 'value' : 'values';
  return `the rows that are left have ${amount} different ${what} of ${showName(distinct.id)} (a missing value counts as none)${withoutRows}`;
}
