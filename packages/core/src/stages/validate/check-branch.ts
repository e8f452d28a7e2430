import type { CheckedBranch } from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import type { Data } from '../../base/support/data.js';
import type { Checker } from './checker.js';
import { isPlainBranch } from './plain-nodes.js';

export const BRANCH_OPERATORS = ['and', 'or', 'not'] as const;

/** `concept` is absent outside a concept, and inside one whose path is wrong. */
export type CheckItem<Item> = (
  node: unknown,
  pointer: string,
  checker: Checker,
  concept?: Field,
) => Item | undefined;

export function checkBranch<Item>(
  node: Data,
  pointer: string,
  checker: Checker,
  checkItem: CheckItem<Item>,
  concept?: Field,
): CheckedBranch<Item> | undefined {
  if (!isPlainBranch(node)) checker.fits(checker.setup.shapes.branch, node, pointer);
  const operator = checker.word(BRANCH_OPERATORS, node.operator, pointer, 'operator');
  if (!Array.isArray(node.terms)) return undefined;
  const { length } = node.terms;
  const minimum = typeof node.minimum === 'number' ? node.minimum : undefined;
  if (length === 0) {
    const hint = 'An engine would read it as "every record". Add a term, or remove the branch.';
    checker.error('empty-branch', `${pointer}/terms`, 'A branch needs at least one term.', hint);
  } else if (minimum !== undefined && operator && (operator !== 'or' || minimum > length)) {
    const message =
      operator === 'or'
        ? `"minimum" is ${minimum}, but the branch has only ${length}.`
        : `"minimum" belongs on an "or", not on "${operator}".`;
    checker.error('invalid-minimum', `${pointer}/minimum`, message);
  }
  const terms = checkItems(node, node.terms, `${pointer}/terms/`, checker, checkItem, concept);
  return { type: 'branch', pointer, operator: operator ?? 'and', minimum, terms };
}

export function checkItems<Item>(
  parent: Data,
  items: readonly unknown[],
  prefix: string,
  checker: Checker,
  checkItem: CheckItem<Item>,
  concept?: Field,
): Item[] {
  if (!checker.enter(parent) || !checker.countTerms(items.length)) return [];
  const checked: Item[] = [];
  for (let index = 0; index < items.length && !checker.reporter.halted; index++) {
    const pointer = checker.pointerOf(items[index], prefix + index);
    const item = checkItem(items[index], pointer, checker, concept);
    if (item) checked.push(item);
    // Leaving a node out must never go unreported, whatever odd object it is.
    else if (!checker.reporter.failed)
      checker.error('invalid-shape', pointer, 'This is not plain JSON.');
  }
  checker.leave();
  return checked;
}
