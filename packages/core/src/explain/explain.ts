import type { Run } from '../base/contracts/run.js';
import type { CheckedConcept, CheckedQuery, CheckedTerm } from '../base/query/checked-query.js';
import { isSimple, rowOf } from '../base/query/rows.js';
import { visit } from '../base/tree/walk.js';
import { explainList, notingLists, someRow } from './explain-params.js';
import { explainSteps } from './explain-steps.js';
import { all, explainBranch, print, these, type Outline } from './outline.js';
import { showName } from './show.js';

/** The query as an indented outline, with rows grouped exactly as lowering groups them. */
export function explain({ term }: CheckedQuery, run: Run): string {
  return print({ text: 'Records where', items: [explainTerm(term, run)] }, '').join('\n');
}

function explainTerm(term: CheckedTerm, run: Run): Outline {
  if (term.cohort !== undefined) {
    const outline = explainTerm({ ...term, cohort: undefined }, run);
    const text = `the record is in the cohort ${showName(`$${term.cohort}`)}:`;
    return { text, items: [outline], ifMissing: outline.ifMissing };
  }
  const inner = (each: CheckedTerm): Outline => explainTerm(each, run);
  return visit(term, {
    branch: (branch) => explainBranch(branch, branch.terms.map(inner)),
    concept: (concept) =>
      isSimple(concept) ? explainConcept(concept, run) : explainSteps(concept, inner, run),
    union: (union) => explainSteps(union, inner, run),
  });
}

function explainConcept(concept: CheckedConcept, run: Run): Outline {
  const { field, quantifier, params } = concept;
  const row = rowOf(field);
  const items = notingLists(concept, explainList(params, row, field, run));
  if (row.depth === 0) return all(items);
  const path = showName(row.path);
  const ifMissing = quantifier === 'none';
  if (items.length === 0) {
    return { text: `there is ${ifMissing ? 'no' : 'at least one'} row of ${path}`, ifMissing };
  }
  if (quantifier === 'some') return someRow(path, items);
  const text =
    quantifier === 'none'
      ? `no row of ${path} satisfies ${these(items)} (a record with no rows counts):`
      : `there is at least one row of ${path}, and every row satisfies ${these(items)}:`;
  return { text, items, ifMissing };
}
