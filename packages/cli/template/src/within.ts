import { defineOperator, range } from '@harvestql/core';

export const within = defineOperator({
  name: 'within',
  summary: 'Lies within a distance of a number.',
  accepts: ['number'],
  // The compiler checks each value against this schema, and TypeScript takes its type from it.
  value: {
    type: 'object',
    properties: { of: { type: 'number' }, by: { type: 'number', minimum: 0 } },
    required: ['of', 'by'],
    additionalProperties: false,
  },
  lower: ({ field, value }) => range(field, { gte: value.of - value.by, lte: value.of + value.by }),
  describe: ({ name, value }) => `${name} is within ${value.by} of ${value.of}`,
});
