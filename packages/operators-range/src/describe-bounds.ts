import { isReference } from '@harvestql/core';
import type { Bounds, CheckedReference, DescribeContext, Operator } from '@harvestql/core';

export type End = string | number | CheckedReference;
export type Ends = { readonly [Side in keyof Bounds]?: End };

const WORDING = [
  { side: 'gt', number: 'above', day: 'after', time: 'after', end: 'last' },
  { side: 'gte', number: 'at least', day: 'on or after', time: 'at or after', end: 'first' },
  { side: 'lt', number: 'below', day: 'before', time: 'before', end: 'first' },
  { side: 'lte', number: 'at most', day: 'on or before', time: 'at or before', end: 'last' },
] as const;

export function describeBounds<Value, Options>(
  boundsOf: (value: Value, options: Options) => Ends,
): Pick<Operator<Value, Options>, 'describe' | 'describeNegation'> {
  function phrase({
    value,
    options,
    field,
    show,
    period,
  }: DescribeContext<Value, Options>): string {
    const bounds = boundsOf(value, options);
    const parts = WORDING.filter(({ side }) => bounds[side] !== undefined).map((wording) => {
      const end = bounds[wording.side];
      if (isReference(end) && field.type === 'date') {
        const shown = show(end);
        return `${shown.startsWith('the whole') ? wording.day : wording.time} ${shown}`;
      }
      const moment = period(end)?.[wording.end];
      if (!moment) return `${wording.number} ${show(end)}`;
      return `${/\d:\d\d:/.test(moment) ? wording.time : wording.day} ${moment}`;
    });
    return parts.join(' and ') + (field.type === 'keyword' ? ', compared as text' : '');
  }
  return {
    describe: (context) => `${context.name} is ${phrase(context)}`,
    describeNegation: (context) => `no value of ${context.name} is ${phrase(context)}`,
  };
}
