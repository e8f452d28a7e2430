import type { Run } from '../../base/contracts/run.js';
import { quote } from '../../base/support/wording.js';
import type {
  CheckedBranch,
  CheckedConcept,
  CheckedParamTerm,
  CheckedQuery,
  CheckedTerm,
} from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import { checkConceptPath } from './check-field.js';
import { checkParam } from './check-param.js';
import { Checker, isData, type Data } from './checker.js';
import { describeData } from './schema-errors.js';

export const BRANCH_OPERATORS = ['and', 'or', 'not'] as const;
export const QUANTIFIERS = ['some', 'none', 'every'] as const;
const QUERY_TYPE = ['query'] as const;
const TERM_TYPES = ['concept', 'branch'] as const;

/** `concept` is absent outside a concept, and inside one whose path is wrong. */
type CheckItem<Item> = (
  node: unknown,
  pointer: string,
  checker: Checker,
  concept?: Field,
) => Item | undefined;

/** Reports every error, and gives the parts that have none. */
export function validate(query: unknown, run: Run): CheckedQuery | undefined {
  const checker = new Checker(run);
  if (isData(query) && query.term === undefined && TERM_TYPES.some((t) => t === query.type)) {
    const hint = 'Wrap it: { "type": "query", "term": … }';
    return checker.error('invalid-shape', '', `This is a ${query.type}, not a query.`, hint);
  }
  checker.fits(run.setup.shapes.query, query, '');
  if (!isData(query)) return undefined;
  checker.word(QUERY_TYPE, query.type, '', 'type');
  if (query.term === undefined || !checker.countTerms(1)) return undefined;
  const term = checkTerm(query.term, '/term', checker);
  return term && { term };
}

function checkTerm(node: unknown, pointer: string, checker: Checker): CheckedTerm | undefined {
  if (!isData(node)) {
    const message = `A term must be an object, not ${describeData(node)}.`;
    return checker.error('invalid-shape', pointer, message);
  }
  if (typeof node.type !== 'string') {
    const message = 'A term needs the key "type", with "concept" or "branch".';
    const hint = 'id' in node ? 'A param stands in the "params" of a concept.' : undefined;
    return checker.error('missing-key', pointer, message, hint);
  }
  const type = checker.word(TERM_TYPES, node.type, pointer, 'type');
  if (type === 'concept') return checkConcept(node, pointer, checker);
  return type && checkBranch(node, pointer, checker, checkTerm);
}

const checkParamTerm: CheckItem<CheckedParamTerm> = (node, pointer, checker, concept) => {
  if (!isData(node) || typeof node.type !== 'string') {
    return checkParam(node, pointer, checker, concept);
  }
  if (node.type.toLowerCase() === 'branch') {
    return checkBranch(node, pointer, checker, checkParamTerm, concept);
  }
  const message = `Among params, only a branch has a "type", and this one is ${quote(node.type)}.`;
  return checker.error('invalid-shape', `${pointer}/type`, message);
};

function checkBranch<Item>(
  node: Data,
  pointer: string,
  checker: Checker,
  checkItem: CheckItem<Item>,
  concept?: Field,
): CheckedBranch<Item> | undefined {
  checker.fits(checker.setup.shapes.branch, node, pointer);
  const operator = checker.word(BRANCH_OPERATORS, node.operator, pointer, 'operator');
  if (!Array.isArray(node.terms)) return undefined;
  const { length } = node.terms;
  const minimum = typeof node.minimum === 'number' ? node.minimum : undefined;
  if (length === 0) {
    const hint = 'An engine would read it as "every record". Add a term, or remove the branch.';
    checker.error('empty-branch', `${pointer}/terms`, 'A branch needs at least one term.', hint);
  } else if (minimum !== undefined && operator && (operator !== 'or' || minimum > length)) {
    const message =
      operator === 'or'
        ? `"minimum" is ${minimum}, but the branch has only ${length}.`
        : `"minimum" belongs on an "or", not on "${operator}".`;
    checker.error('invalid-minimum', `${pointer}/minimum`, message);
  }
  const terms = checkItems(node, node.terms, `${pointer}/terms/`, checker, checkItem, concept);
  return { type: 'branch', pointer, operator: operator ?? 'and', minimum, terms };
}

function checkConcept(node: Data, pointer: string, checker: Checker): CheckedConcept | undefined {
  checker.fits(checker.setup.shapes.concept, node, pointer);
  const { concept: path, params: items = [] } = node;
  const field = typeof path === 'string' ? checkConceptPath(path, pointer, checker) : undefined;
  const quantifier =
    node.quantifier === undefined
      ? 'some'
      : checker.word(QUANTIFIERS, node.quantifier, pointer, 'quantifier');
  if (!Array.isArray(items)) return undefined;
  if (field && field.type !== 'nested') {
    if (items.length === 0) {
      const message = `The concept ${quote(path)} is not nested, so it needs at least one param.`;
      checker.error('empty-concept', pointer, message);
    }
    if (node.quantifier !== undefined && field.rows.length === 0) {
      const message = `The concept ${quote(path)} has no nested rows to quantify.`;
      const hint = 'To exclude records, put a "not" branch around the concept.';
      checker.error('invalid-quantifier', `${pointer}/quantifier`, message, hint);
    }
  }
  const params = checkItems(node, items, `${pointer}/params/`, checker, checkParamTerm, field);
  return field && { type: 'concept', pointer, field, quantifier: quantifier ?? 'some', params };
}

function checkItems<Item>(
  parent: Data,
  items: readonly unknown[],
  prefix: string,
  checker: Checker,
  checkItem: CheckItem<Item>,
  concept: Field | undefined,
): Item[] {
  if (!checker.enter(parent) || !checker.countTerms(items.length)) return [];
  const checked = new Array<Item>(items.length);
  let valid = 0;
  for (let index = 0; index < items.length && !checker.reporter.halted; index++) {
    const item = checkItem(items[index], prefix + index, checker, concept);
    if (item) checked[valid++] = item;
    // Leaving a node out must never go unreported, whatever odd object it is.
    else if (!checker.reporter.failed)
      checker.error('invalid-shape', prefix + index, 'This is not plain JSON.');
  }
  checker.leave();
  return valid === items.length ? checked : checked.slice(0, valid);
}
