import { defineOperator, pattern, type Operator, type PatternSyntax } from '@harvestql/core';

const CASE_OPTION = {
  case_insensitive: { type: 'boolean', description: 'Ignores letter case, beyond ASCII too.' },
} as const;

function patternOperator(name: PatternSyntax, summary: string, verb: string): Operator {
  return defineOperator({
    name,
    summary,
    accepts: ['keyword'],
    value: { type: 'string', minLength: 1 },
    options: name === 'regexp' ? undefined : CASE_OPTION,
    lower: ({ field, value, options }) =>
      pattern(field, name, value, { ignoreCase: options.case_insensitive }),
    describe: ({ name, value, options, show }) =>
      `${name} ${verb} ${show(value)}${options.case_insensitive ? ', in any letter case' : ''}`,
  });
}

export const prefix = patternOperator(
  'prefix',
  'A whole value starts with the text.',
  'starts with',
);
export const contains = patternOperator(
  'contains',
  'A whole value has the text in it.',
  'contains',
);
export const wildcard = patternOperator(
  'wildcard',
  'A whole value fits the pattern, where * is any text and ? any character.',
  'fits, as a whole, the wildcard pattern',
);
export const regexp = patternOperator(
  'regexp',
  "A whole value fits the regular expression, in Lucene's syntax.",
  'fits, as a whole, the regular expression',
);
