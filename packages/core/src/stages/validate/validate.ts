import type { Run } from '../../base/contracts/run.js';
import type { CheckedQuery } from '../../base/query/checked-query.js';
import { childPointer } from '../../base/diagnostics/pointer.js';
import { isObject, type Data } from '../../base/support/data.js';
import { isNamedList, listNamed } from './check-definitions.js';
import { checkTerm, TERM_TYPES } from './check-term.js';
import { Checker, type Origins } from './checker.js';
import type { Found } from './definition-scope.js';
import { checkPlainData } from './plain-data.js';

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
  const { define } = query;
  if (isObject(define))
    checker.definitions.table = { define, input: run.reporter, outer: undefined };
  const term = checkTerm(query.term, checker.pointerOf(query.term, '/term'), checker);
  if (!term || !isObject(define)) return term && { term };
  // Those in use have been checked where they are used. An error there is not reported twice.
  return run.reporter.failed ? { term } : { term, define: checkDefine(define, checker) };
}

/** Checks each definition by itself, since one that nothing uses may still be a mistake. */
function checkDefine(define: Data, { run, definitions }: Checker): CheckedQuery['define'] {
  const checker = new Checker({ ...run, additions: new Map() });
  checker.definitions.table = definitions.table;
  const warnings = run.reporter.reports.length;
  const entries = Object.entries(define).map(([name, content]) => {
    const pointer = childPointer('/define', name);
    const found = checker.definitions.find(name) as Found;
    const checked = checker.apart(found, () => {
      if (Array.isArray(content)) return checkPlainData(content, pointer, checker);
      if (!isNamedList(content))
        return checker.countTerms(1) && checkTerm(content, pointer, checker);
      return listNamed(content.list, pointer, checker) && { list: content.list };
    });
    return [name, checked];
  });
  if (!run.reporter.failed) run.reporter.reports.length = warnings;
  return Object.fromEntries(entries);
}
