/** What queries have gained since the first release, as messages name it. */
export const ADDITIONS = {
  cohorts: 'counts, orders, unions, named rows or references',
  'other-fields': 'an operator that looks up a second field',
};

export type Addition = keyof typeof ADDITIONS;
