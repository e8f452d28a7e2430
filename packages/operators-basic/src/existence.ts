import { defineOperator, exists, not, type DescribeContext } from '@harvestql/core';

const hasValue = ({ name, field }: DescribeContext): string =>
  field.type === 'nested' ? `${name} has a row` : `${name} has a value`;
const hasNone = ({ name, field }: DescribeContext): string =>
  field.type === 'nested'
    ? `${name} has no row`
    : `${name} has no value (it is absent, null or an empty list)`;

export const defined = defineOperator({
  name: 'defined',
  summary: 'The field has a value. Empty text is one.',
  lower: ({ field }) => exists(field),
  describe: hasValue,
  describeNegation: hasNone,
});

export const notDefined = defineOperator({
  name: 'undefined',
  summary: 'The field has no value: it is absent, null or an empty list.',
  lower: ({ field }) => not(exists(field)),
  describe: hasNone,
  describeNegation: hasValue,
});

export const nonempty = { ...defined, name: 'nonempty', summary: 'The same as defined.' };
export const empty = { ...notDefined, name: 'empty', summary: 'The same as undefined.' };
