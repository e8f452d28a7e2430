import {
  defineOperator,
  isReference,
  range,
  type Bounds,
  type CheckedReference,
  type Operator,
} from '@harvestql/core';
import { describeBounds, type End, type Ends } from './describe-bounds.js';

const accepts = ['number', 'date', 'keyword', 'ip'] as const;

function comparison(name: keyof Bounds, summary: string, boundsOf: (value: End) => Ends): Operator {
  return defineOperator({
    name,
    summary,
    accepts,
    value: { type: ['number', 'string'] },
    references: true,
    lower: ({ field, value }) => range(field, boundsOf(value)),
    ...describeBounds(boundsOf),
  });
}

export const gt = comparison('gt', 'A value is above it, or after all of it.', (gt) => ({ gt }));
export const gte = comparison('gte', 'A value is at or above it.', (gte) => ({ gte }));
export const lt = comparison('lt', 'A value is below it, or before all of it.', (lt) => ({ lt }));
export const lte = comparison('lte', 'A value is at or below it.', (lte) => ({ lte }));

function ends(
  value: readonly (End | null)[] | CheckedReference,
  { exclude }: { readonly exclude?: unknown },
): Ends {
  if (isReference(value)) return {};
  const [from, to] = [value[0] ?? undefined, value[1] ?? undefined];
  if (exclude === 'both') return { gt: from, lt: to };
  if (exclude === 'from') return { gt: from, lte: to };
  return exclude === 'to' ? { gte: from, lt: to } : { gte: from, lte: to };
}

export const between = defineOperator({
  name: 'range',
  summary: 'One value lies between the two ends, which are included. One end may be null.',
  accepts,
  value: {
    type: 'array',
    items: { type: ['number', 'string', 'null'] },
    minItems: 2,
    maxItems: 2,
    description: 'Write [from, to], with null for an open end.',
  },
  options: {
    exclude: { enum: ['from', 'to', 'both'], description: 'The end that is not included.' },
  },
  references: true,
  lower({ field, value, options, refuse }) {
    if (isReference(value)) {
      return refuse({ code: 'invalid-value', message: 'A range has two ends: [from, to].' });
    }
    if (value[0] !== null || value[1] !== null) return range(field, ends(value, options));
    return refuse({
      code: 'invalid-value',
      message: 'A range needs at least one end.',
      hint: 'To ask for any value, use "defined".',
    });
  },
  ...describeBounds(ends),
});
