import type { Run } from '../../base/contracts/run.js';
import type { CheckedQuery } from '../../base/query/checked-query.js';
import { isObject } from '../../base/support/data.js';
import { checkTerm, TERM_TYPES } from './check-term.js';
import { Checker, type Origins } from './checker.js';

const QUERY_TYPE = ['query'] as const;

/** Reports every error, and gives the parts that have none. */
export function validate(query: unknown, run: Run, origins?: Origins): CheckedQuery | undefined {
  const checker = new Checker(run, origins);
  if (isObject(query) && query.term === undefined && TERM_TYPES.some((t) => t === query.type)) {
    const hint = 'Wrap it: { "type": "query", "term": … }';
    return checker.error('invalid-shape', '', `This is a ${query.type}, not a query.`, hint);
  }
  checker.fits(run.setup.shapes.query, query, '');
  if (!isObject(query)) return undefined;
  checker.word(QUERY_TYPE, query.type, '', 'type');
  if (query.term === undefined || !checker.countTerms(1)) return undefined;
  const term = checkTerm(query.term, checker.pointerOf(query.term, '/term'), checker);
  return term && { term };
}
