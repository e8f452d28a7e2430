export const SIGNS: ReadonlyMap<string, string> = new Map([
  ['==', 'eq'],
  ['=', 'eq'],
  ['!=', '-eq'],
  ['>', 'gt'],
  ['>=', 'gte'],
  ['<', 'lt'],
  ['<=', 'lte'],
]);

export const QUANTIFIERS: ReadonlyMap<string, string> = new Map([
  ['some', 'some'],
  ['every', 'every'],
  ['none', 'none'],
  ['no', 'none'],
]);

/** Never a name or a search word. */
export const CONNECTIVE = /^(?:and|or|not)$/i;

/** Special only in some places, so the writer quotes them everywhere. */
export const KEYWORD =
  /^(?:and|or|not|in|with|at|record|some|every|none?|no|true|false|null|now)$/i;

/** Special only before a concept's braces, so the writer quotes them only there. */
export const HEAD_KEYWORD = /^(?:first|last|by|as|having|union|exactly|distinct|of|let)$/i;

export const SPELT_NUMBER = String.raw`(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?`;
