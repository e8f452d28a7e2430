import type { Bounds, DescribeContext, Operator } from '@harvestql/core';

const WORDING = [
  { side: 'gt', number: 'above', day: 'after', time: 'after', end: 'last' },
  { side: 'gte', number: 'at least', day: 'on or after', time: 'at or after', end: 'first' },
  { side: 'lt', number: 'below', day: 'before', time: 'before', end: 'first' },
  { side: 'lte', number: 'at most', day: 'on or before', time: 'at or before', end: 'last' },
] as const;

export function describeBounds<Value, Options>(
  boundsOf: (value: Value, options: Options) => Bounds,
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
      const moment = period(bounds[wording.side])?.[wording.end];
      if (!moment) return `${wording.number} ${show(bounds[wording.side])}`;
      return `${/\d:\d\d:/.test(moment) ? wording.time : wording.day} ${moment}`;
    });
    return parts.join(' and ') + (field.type === 'keyword' ? ', compared as text' : '');
  }
  return {
    describe: (context) => `${context.name} is ${phrase(context)}`,
    describeNegation: (context) => `no value of ${context.name} is ${phrase(context)}`,
  };
}
