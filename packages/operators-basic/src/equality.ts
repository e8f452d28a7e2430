import {
  and,
  defineOperator,
  isReference,
  or,
  pattern,
  terms,
  type CheckedReference,
  type DescribeContext,
  type Draft,
  type Field,
  type Scalar,
} from '@harvestql/core';
import { EMPTY_LIST } from './empty-list.js';

const accepts = ['keyword', 'number', 'date', 'boolean', 'ip'] as const;
const scalar = { type: ['string', 'number', 'boolean'] } as const;
const options = {
  case_insensitive: { type: 'boolean', description: 'Ignores letter case, beyond ASCII too.' },
} as const;

interface Options {
  readonly case_insensitive?: boolean;
}

function equalsAny(field: Field, values: readonly Scalar[], chosen: Options): Draft {
  if (!chosen.case_insensitive) return terms(field, values);
  return or(
    values.map((value) =>
      typeof value === 'string'
        ? pattern(field, 'literal', value, { ignoreCase: true })
        : terms(field, [value]),
    ),
  );
}

function listed(
  values: readonly (Scalar | CheckedReference)[],
  context: DescribeContext<unknown, Options>,
): string {
  const { field, show, period } = context;
  const items = values.map((value) => {
    if (isReference(value)) return show(value).replace(/^the whole/, 'within the');
    const days = period(value);
    if (days) return days.first === days.last ? days.first : `from ${days.first} to ${days.last}`;
    return field.type === 'ip' && String(value).includes('/') ? `in ${show(value)}` : show(value);
  });
  const anyCase = context.options.case_insensitive ? ', in any letter case' : '';
  return (items.join(', ') || 'an empty list') + anyCase;
}

export const eq = defineOperator({
  name: 'eq',
  summary: 'A value equals it. On a date field: lies within it.',
  negationSummary: 'No value equals it, so a missing value matches.',
  accepts,
  value: scalar,
  options,
  references: true,
  lower({ field, value, options, refuse }) {
    if (!isReference(value)) return equalsAny(field, [value], options);
    if (!options.case_insensitive) return terms(field, [value]);
    return refuse({
      code: 'invalid-option',
      message: 'A reference is compared with its letter case.',
    });
  },
  describe: (context) => `${context.name} is ${listed([context.value], context)}`,
  describeNegation: (context) =>
    `no value of ${context.name} is ${listed([context.value], context)}`,
});

export const member = {
  ...eq,
  name: 'member',
  summary: 'The same as eq.',
  negationSummary: undefined,
};

export const one = defineOperator({
  name: 'one',
  summary: 'A value is in the list.',
  accepts,
  value: { type: 'array', items: scalar },
  options,
  lower({ field, value, options, warn }) {
    if (value.length === 0) warn(EMPTY_LIST);
    return equalsAny(field, value, options);
  },
  describe: (context) => `${context.name} is one of ${listed(context.value, context)}`,
  describeNegation: (context) =>
    `no value of ${context.name} is one of ${listed(context.value, context)}`,
});

export const subset = defineOperator({
  name: 'subset',
  summary: 'The field has every listed value.',
  accepts,
  value: { type: 'array', items: scalar, minItems: 1 },
  lower: ({ field, value }) => and([...new Set(value)].map((item) => terms(field, [item]))),
  describe: (context) => `${context.name} has every one of ${listed(context.value, context)}`,
  describeNegation: (context) =>
    `${context.name} lacks at least one of ${listed(context.value, context)}`,
});
