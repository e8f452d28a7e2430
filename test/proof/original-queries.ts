import fc from 'fast-check';
import { anyQuery, SEED } from './random-queries.js';

export const ORIGINAL_OPERATORS = `set eq -eq member one subset defined undefined nonempty empty
  match query gt gte lt lte range`.split(/\s+/);

/** A term without the additions to the language, or nothing if no part of it is left. */
function original(term) {
  if (term.type === 'concept') {
    const params = term.params.flatMap(originalParams);
    return params.length > 0 ? [{ type: 'concept', concept: term.concept, params }] : [];
  }
  const terms = term.terms.flatMap(original);
  return terms.length > 0 ? [{ type: 'branch', operator: term.operator, terms }] : [];
}

function originalParams(param) {
  if (param.type === 'branch') return param.terms.flatMap(originalParams);
  const operator = param.operator === '-eq' ? '-eq' : param.operator.replace(/^-/, '');
  const isOriginal = ORIGINAL_OPERATORS.includes(operator) && !Array.isArray(param.id);
  // The words of a `query` are spelt for its option.
  if (!isOriginal || (operator === 'query' && param.options)) return [];
  return [{ ...param, operator, options: undefined }];
}

/** Random queries in Harvest's own language, with its 17 operators. */
export const originalQueries = (count) =>
  fc
    .sample(anyQuery, { seed: SEED, numRuns: count * 2, unbiased: true })
    .flatMap(({ term }) => original(term))
    .slice(0, count)
    .map((term) => JSON.parse(JSON.stringify({ type: 'query', term })));
