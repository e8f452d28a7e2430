import { anyOf, negate } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import { mergeBy, type Pass } from './pass.js';

/** `not a and not b` → `not (a or b)`, which lets the passes for `or` work on them. */
export const mergeNegations: Pass = (terms, simplify) =>
  mergeBy<Extract<Condition, { kind: 'not' }>>(
    terms,
    (term) => (term.kind === 'not' ? 'not' : undefined),
    (group) => negate(simplify(anyOf(group.map(({ term }) => term)))),
  );
