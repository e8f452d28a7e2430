import type { Run } from '../../base/contracts/run.js';
import type {
  CheckedParamTerm,
  CheckedQuery,
  CheckedTerm,
} from '../../base/query/checked-query.js';

/** Throws if a plugin's replacement for a checked query could not be lowered. */
export function checkAmendedQuery(query: unknown, run: Run): CheckedQuery {
  function check(node: CheckedTerm | CheckedParamTerm | undefined, leaf: string): void {
    if (node?.type !== 'branch' && node?.type !== leaf) {
      throw new Error('it returned something that is not a checked query.');
    }
    if (node.type === 'branch') node.terms.forEach((term) => check(term, leaf));
    else if (node.type === 'concept') node.params.forEach((param) => check(param, 'param'));
    else if (!run.setup.operators.has(node.operator)) {
      throw new Error(`it used the operator "${node.operator}", which is not loaded.`);
    }
  }
  check((query as CheckedQuery | null)?.term, 'concept');
  return query as CheckedQuery;
}
