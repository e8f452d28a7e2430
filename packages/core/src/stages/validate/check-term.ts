import { noteAddition } from '../../base/contracts/run.js';
import type {
  CheckedConcept,
  CheckedParamTerm,
  CheckedTerm,
  CheckedUnion,
} from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import { conceptsOf, isSimple, rowOf } from '../../base/query/rows.js';
import { isObject, type Data } from '../../base/support/data.js';
import { quote } from '../../base/support/wording.js';
import { checkBranch, checkItems, type CheckItem } from './check-branch.js';
import { checkCohort } from './check-definitions.js';
import { checkConceptPath } from './check-field.js';
import { checkPlaces, checkSameTypes } from './check-names.js';
import { checkParam } from './check-param.js';
import { checkName, checkSteps, STEP_KEYS } from './check-steps.js';
import type { Checker } from './checker.js';
import { warnOfLookalikes } from './lookalikes.js';
import { isPlainConcept, type PlainConcept } from './plain-nodes.js';
import { describeData } from './schema-errors.js';

export const TERM_TYPES = ['concept', 'branch', 'union', 'cohort'] as const;

export const checkTerm: CheckItem<CheckedTerm> = (node, pointer, checker) => {
  if (!isObject(node)) {
    const message = `A term must be an object, not ${describeData(node)}.`;
    return checker.error('invalid-shape', pointer, message);
  }
  if (typeof node.type !== 'string') {
    const message = 'A term needs the key "type", such as "concept" or "branch".';
    const hint = 'id' in node ? 'A param stands in the "params" of a concept.' : undefined;
    return checker.error('missing-key', pointer, message, hint);
  }
  switch (checker.word(TERM_TYPES, node.type, pointer, 'type')) {
    case 'concept':
      return isPlainConcept(node) && node.params.length > 0 && checker.names.size === 0
        ? checkPlainConcept(node, pointer, checker)
        : checkConcept(node, pointer, checker);
    case 'union':
      return checkUnion(node, pointer, checker);
    case 'cohort':
      return checkCohort(node, pointer, checker, checkTerm);
    case 'branch':
      return warnOfLookalikes(checkBranch(node, pointer, checker, checkTerm), checker);
    case undefined:
      return undefined;
  }
};

const checkParamTerm: CheckItem<CheckedParamTerm> = (node, pointer, checker, concept) => {
  if (!isObject(node) || typeof node.type !== 'string') {
    return checkParam(node, pointer, checker, concept);
  }
  const type = node.type.toLowerCase();
  if (type === 'branch') return checkBranch(node, pointer, checker, checkParamTerm, concept);
  const message = `Among params, only a branch has a "type", and this one is ${quote(node.type)}.`;
  const hint = 'To relate two rows, name this one with "as", and put the other in its "having".';
  const isRows = type === 'concept' || type === 'union';
  return checker.error('invalid-shape', `${pointer}/type`, message, isRows ? hint : undefined);
};

/** Outside every named row, a concept without steps is only a path and its params. */
function checkPlainConcept(
  node: Data & PlainConcept,
  pointer: string,
  checker: Checker,
): CheckedConcept | undefined {
  const known = checkConceptPath(node.concept, pointer, checker);
  const field = known?.absent ? asUsed(known, node) : known;
  const params = checkItems(
    node,
    node.params,
    `${pointer}/params/`,
    checker,
    checkParamTerm,
    field,
  );
  return field && { type: 'concept', pointer, field, quantifier: 'some', params };
}

function checkConcept(
  node: Data,
  pointer: string,
  checker: Checker,
  isMember = false,
): CheckedConcept | undefined {
  checker.fits(checker.setup.shapes.concept, node, pointer);
  const { concept: path, params: items = [] } = node;
  const found = typeof path === 'string' ? checkPlaces(path, pointer, checker) : [];
  const places = found.map((at) =>
    isMember || !at.field.absent ? at : { ...at, field: asUsed(at.field, node) },
  );
  const concepts = places.map(({ field }) => field);
  const name = checkName(node, pointer, checker);
  if (!Array.isArray(items)) return undefined;
  if (items.length === 0 && concepts.some(({ type }) => type !== 'nested')) {
    const message = `The concept ${quote(path)} is not nested, so it needs at least one param.`;
    checker.error('empty-concept', pointer, message);
  }
  const checkParams = (field: Field | undefined): CheckedParamTerm[] =>
    checker.naming(name, concepts, () =>
      checkItems(node, items, `${pointer}/params/`, checker, checkParamTerm, field),
    );
  const params = checkParams(concepts[0]);
  const elsewhere = places.slice(1).map((at) => ({ ...at, params: checkParams(at.field) }));
  const steps = checkSteps(node, pointer, { name, concepts }, checker, checkTerm);
  const [first] = places;
  if (!first) return undefined;
  const concept: CheckedConcept = { type: 'concept', ...first, params, ...steps };
  if (!isSimple(concept)) noteAddition(checker.run, 'cohorts', pointer);
  if (!first.within) return concept;
  checkSameTypes(params, elsewhere, checker);
  return {
    ...concept,
    written: checker.renamed(path as string),
    ...(elsewhere.length > 0 && { elsewhere }),
  };
}

/** Nothing shows what an absent concept is. As without a mapping, a plain name is a plain object. */
function asUsed(field: Field, node: Data): Field {
  if (field.path.includes('.')) return field;
  const hasParams = Array.isArray(node.params) && node.params.length > 0;
  const isPlain = hasParams && STEP_KEYS.every((key) => node[key] === undefined);
  return isPlain ? { ...field, type: 'object' } : field;
}

function checkUnion(node: Data, pointer: string, checker: Checker): CheckedUnion | undefined {
  checker.fits(checker.setup.shapes.union, node, pointer);
  noteAddition(checker.run, 'cohorts', pointer);
  if (!Array.isArray(node.terms)) return undefined;
  const terms = checkItems(node, node.terms, `${pointer}/terms/`, checker, checkMember);
  // Without all of its members, whatever is said of its fields would be noise.
  const concepts = terms.length === node.terms.length ? pooled(terms, pointer, checker) : [];
  const name = checkName(node, pointer, checker);
  const steps = checkSteps(node, pointer, { name, concepts }, checker, checkTerm);
  return concepts.length > 0 ? { type: 'union', terms, params: [], ...steps } : undefined;
}

const checkMember: CheckItem<CheckedConcept | CheckedUnion> = (node, pointer, checker) => {
  const member =
    isObject(node) && node.type === 'concept'
      ? checkConcept(node, pointer, checker, true)
      : checkTerm(node, pointer, checker);
  if (!member) return undefined;
  if (member.type === 'branch' || conceptsOf(member).some((field) => rowOf(field).depth === 0)) {
    const message = 'A member of a union must be a concept with nested rows, or a union.';
    return checker.error('invalid-union', pointer, message);
  }
  const key =
    ['quantifier', 'count'].find((each) => (node as Data)[each] !== undefined) ??
    (member.count && 'count') ??
    (member.quantifier === 'some' ? undefined : 'quantifier');
  if (key === undefined) return member;
  const message = `A member of a union only gives rows, so it takes no ${key}.`;
  return checker.error('invalid-union', `${pointer}/${key}`, message, 'Put it on the union.');
};

function pooled(terms: CheckedUnion['terms'], pointer: string, checker: Checker): Field[] {
  const byRow = new Map<string, Field>();
  for (const concept of terms.flatMap(conceptsOf)) {
    const rival = byRow.get(rowOf(concept).path) ?? concept;
    byRow.set(rowOf(concept).path, rival);
    if (rival.path === concept.path) continue;
    const message = `${quote(rival.path)} and ${quote(concept.path)} have the same rows, so it is unclear where the fields of the union start.`;
    checker.error('invalid-union', pointer, message, 'Write both with one concept.');
    return [];
  }
  return [...byRow.values()];
}
