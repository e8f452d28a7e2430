import { anyOf, inRow } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import { mergeBy, type Pass } from './pass.js';

/** `some row is a or some row is b` → `some row is (a or b)`. */
export const mergeNested: Pass = (terms, simplify) =>
  mergeBy<Extract<Condition, { kind: 'nested' }>>(
    terms,
    (term) => (term.kind === 'nested' ? term.path : undefined),
    (group) => inRow(group[0].path, simplify(anyOf(group.map(({ term }) => term)))),
  );
