import { and, defineOperator, not, or, text, type Draft, type Field } from '@harvestql/core';
import { parseExpression, type Expression } from './parse-expression.js';
import { AND_OR, NOT_BLANK } from './schemas.js';

export const query = defineOperator({
  name: 'query',
  summary: 'The simple_query_string expression holds. Words side by side are all required.',
  accepts: ['text'],
  value: NOT_BLANK,
  options: {
    operator: { enum: AND_OR, description: 'What joins words side by side. "and" by default.' },
  },
  lower({ field, value, options, refuse }) {
    const operator = readOperator(options.operator);
    const parsed = parseExpression(value, operator);
    if ('code' in parsed) return refuse(parsed);
    const expansion = expand(parsed.expression, field, operator);
    // The syntax itself is kept where it can be, as only the engine knows an analyser's stop words.
    // Where they are known, the compiler takes them out of the expansion and uses that.
    return parsed.isPortable || field.analysis?.stopWords
      ? text(field, value, { mode: 'expression', operator, expansion })
      : expansion;
  },
  describe({ name, value, options, show }) {
    const parsed = parseExpression(value, readOperator(options.operator));
    return `${name} has ${'code' in parsed ? show(value) : spell(parsed.expression, show)}`;
  },
});

function readOperator(written: string | undefined): 'and' | 'or' {
  return written?.toLowerCase() === 'or' ? 'or' : 'and';
}

function expand(node: Expression, field: Field, operator: 'and' | 'or'): Draft {
  switch (node.kind) {
    case 'and':
    case 'or':
      return (node.kind === 'and' ? and : or)(node.items.map((i) => expand(i, field, operator)));
    case 'not':
      return not(expand(node.item, field, operator));
    case 'phrase':
      return text(field, node.text, { mode: 'phrase', slop: node.slop });
    case 'prefix':
      return text(field, node.text, { mode: 'word-prefix' });
    case 'word': {
      const minimum = operator === 'and' ? 'all' : 1;
      return text(field, node.text, { mode: 'words', minimum, fuzziness: node.edits });
    }
  }
}

function spell(node: Expression, show: (value: unknown) => string): string {
  const inner = (item: Expression): string =>
    'items' in item ? `(${spell(item, show)})` : spell(item, show);
  switch (node.kind) {
    case 'and':
    case 'or':
      return node.items.map(inner).join(` ${node.kind} `);
    case 'not':
      return `not ${inner(node.item)}`;
    case 'phrase':
      return `the phrase ${show(node.text)}${node.slop ? ` up to ${node.slop} out of place` : ''}`;
    case 'prefix':
      return `a word that starts with ${show(node.text)}`;
    case 'word':
      return `the word ${show(node.text)}${node.edits ? ` within ${node.edits} edits` : ''}`;
  }
}
