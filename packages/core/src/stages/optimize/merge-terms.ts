import type { Condition, IdsCondition, TermsCondition } from '../../base/condition/condition.js';
import { mergeBy, type Pass } from './pass.js';

const IDS = Symbol('ids');

/** `a = 1 or a = 2` → `a in [1, 2]`, and the same for ids. */
export const mergeTerms: Pass = (terms) =>
  mergeBy<TermsCondition | IdsCondition>(terms, keyOf, mergeLists);

function keyOf(term: Condition): unknown {
  if (term.kind === 'terms') return term.field.path;
  return term.kind === 'ids' ? IDS : undefined;
}

type List = TermsCondition | IdsCondition;

export function mergeLists(group: readonly [List, ...List[]]): Condition {
  const union = new Set<unknown>();
  for (const list of group) {
    for (const value of list.kind === 'ids' ? list.ids : list.values) union.add(value);
  }
  const [first] = group;
  return { ...first, [first.kind === 'ids' ? 'ids' : 'values']: [...union] };
}
