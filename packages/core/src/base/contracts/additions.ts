/** What queries have gained since the first release, as messages name it. */
export const ADDITIONS = {
  cohorts: 'counts, orders, unions, named rows or references',
  'other-fields': 'an operator that looks up a second field',
  children: 'child documents',
  'stored-lists': 'a list that is stored in an index',
};

export type Addition = keyof typeof ADDITIONS;
