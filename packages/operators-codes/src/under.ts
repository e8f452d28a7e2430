import { builtInServices, defineOperator, terms, type DescribeContext } from '@harvestql/core';
import { codeHierarchy, withDescendants } from './hierarchy.js';

const NAMED_CODES = 5;

export const under = defineOperator({
  name: 'under',
  summary: 'A value is the code, one of the codes, or any of their descendants.',
  accepts: ['keyword', 'number'],
  value: { type: ['string', 'number', 'array'], items: { type: ['string', 'number'] } },
  needsMappedField: true,
  needs: [codeHierarchy, builtInServices.limits],
  lower({ field, value, service, warn, refuse }) {
    const hierarchy = service(codeHierarchy);
    const written = [value].flat();
    const codes = written.map(String);
    const lacking = codes.filter((code) => !hierarchy.childrenOf(code));
    if (codes.length === 0)
      warn({ code: 'empty-list', message: 'The list is empty, so nothing is under it.' });
    if (lacking.length > 0) {
      const named = lacking.slice(0, NAMED_CODES).map((code) => JSON.stringify(code));
      const more = lacking.length > NAMED_CODES ? ` and ${lacking.length - NAMED_CODES} more` : '';
      const message = `The hierarchy lacks ${named.join(', ')}${more}. Such a code stands for itself alone.`;
      warn({ code: 'unknown-code', message });
    }
    const descendants = [...withDescendants(codes, hierarchy)].slice(new Set(codes).size);
    const { maxValues } = service(builtInServices.limits);
    if (descendants.length <= maxValues) return terms(field, [...written, ...descendants]);
    return refuse({
      code: 'input-limit',
      message: `These codes have more than ${maxValues.toLocaleString('en')} descendants.`,
      hint: 'The option limits.maxValues raises this limit.',
    });
  },
  describe: (context) => `${context.name} is ${describeCodes(context)}`,
  describeNegation: (context) => `no value of ${context.name} is ${describeCodes(context)}`,
});

function describeCodes({ value, show }: DescribeContext): string {
  if (!Array.isArray(value)) return `${show(value)} or a descendant of it`;
  return `one of ${show(value) || 'an empty list'} or a descendant of one`;
}
