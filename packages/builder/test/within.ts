import { range } from 'harvestql';

export const within = {
  name: 'within',
  summary: 'Lies within a distance of a number.',
  accepts: ['number'],
  value: {
    type: 'object',
    properties: { of: { type: 'number' }, by: { type: 'number' } },
    required: ['of', 'by'],
  },
  lower: ({ field, value }) => range(field, { gte: value.of - value.by, lte: value.of + value.by }),
};
