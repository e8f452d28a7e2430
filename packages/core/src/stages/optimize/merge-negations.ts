import { anyOf, negate } from '../../base/condition/combine.js';
import type { Leaf } from '../../base/condition/condition.js';
import type { Not } from '../../base/condition/draft.js';
import { mergeBy, type Pass } from './pass.js';

/** `not a and not b` → `not (a or b)`, which lets the passes for `or` work on them. */
export const mergeNegations: Pass = (terms, simplify) =>
  mergeBy<Not<Leaf>>(
    terms,
    (term) => (term.kind === 'not' ? 'not' : undefined),
    (group) => negate(simplify(anyOf(group.map(({ term }) => term)))),
  );
