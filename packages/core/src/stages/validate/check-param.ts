import { didYouMean, quote } from '../../base/support/wording.js';
import type { CheckedParam } from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import { currentField } from '../../base/contracts/current-field.js';
import type { Operator } from '../../base/contracts/operator.js';
import type { CompiledOperator } from '../../base/contracts/run.js';
import { isBelow, relativePath } from '../../base/query/paths.js';
import { isObject, type Data } from '../../base/support/data.js';
import { checkField, findField } from './check-field.js';
import { checkOptions, checkValue } from './check-value.js';
import type { Checker, Origin } from './checker.js';
import { isPlainParam } from './plain-nodes.js';

const NO_FIELDS: readonly Field[] = [];

export function checkParam(
  node: unknown,
  pointer: string,
  checker: Checker,
  concept: Field | undefined,
): CheckedParam | undefined {
  if (!isObject(node) || !isPlainParam(node))
    checker.fits(checker.setup.shapes.param, node, pointer);
  if (!isObject(node)) return undefined;
  const typed = node.operator;
  const operator = typeof typed === 'string' ? findOperator(typed, pointer, checker) : undefined;
  const fields = checkFields(node, operator?.operator, pointer, checker, concept);
  if (!operator) return undefined;
  const valueKey = node.values === undefined ? 'value' : 'values';
  const value = checkValue(node, valueKey, operator, pointer, checker, concept);
  const options = checkOptions(node.options, operator, pointer, checker);
  if (!fields || !value || !options) return undefined;
  return {
    type: 'param',
    pointer,
    operator: operator.operator.name,
    negated: (typed as string)[0] === '-',
    id: idOf(node, fields, concept, checker),
    fields,
    valueKey,
    value: value.value,
    options,
    references: value.references,
    lists: value.lists,
  };
}

/** A hook that has put in other fields may have left the old `id`. */
function idOf(
  node: Data,
  fields: readonly Field[],
  concept: Field | undefined,
  checker: Checker,
): CheckedParam['id'] {
  const origin = checker.origins?.get(node);
  if (!origin?.fields || origin.areKnown) return node.id as CheckedParam['id'];
  const start = concept?.path ?? '';
  const ids = fields.map(({ path }) => (isBelow(path, start) ? relativePath(path, start) : path));
  return ids.length === 1 ? ids[0] : ids;
}

function findOperator(
  typed: string,
  param: string,
  checker: Checker,
): CompiledOperator | undefined {
  const { operators } = checker.setup;
  const name = typed[0] === '-' ? typed.slice(1) : typed;
  const operator = operators.get(name) ?? operators.get(name.toLowerCase());
  return operator ?? refuseOperator(typed, name, param, checker);
}

function refuseOperator(typed: string, name: string, param: string, checker: Checker): undefined {
  const { operators, listedOperators } = checker.setup;
  const sign = typed === name ? '' : '-';
  const guess = didYouMean(
    typed,
    [...operators.keys()].map((known) => sign + known),
  );
  const names = listedOperators.map((listed) => listed.name).join(', ');
  const known = names ? `This compiler has: ${names}.` : 'This compiler has no operator plugins.';
  const message = `Unknown operator ${quote(typed)}. ${known}`;
  return checker.error('unknown-operator', `${param}/operator`, message, guess);
}

function checkFields(
  node: Data,
  operator: Operator | undefined,
  pointer: string,
  checker: Checker,
  concept: Field | undefined,
): readonly Field[] | undefined {
  const { id } = node;
  if (operator?.field === false) {
    if (id !== undefined && id !== '_id') {
      const message = `"${operator.name}" tests the record itself, so this "id" has no effect.`;
      checker.warn({ code: 'unused-id', pointer: `${pointer}/id`, message });
    }
    return NO_FIELDS;
  }
  const origin = checker.origins?.get(node);
  if (origin?.fields) return checkGivenFields(origin, operator, pointer, checker);
  if (id === undefined && operator) {
    const message = `"${operator.name}" needs the key "id", which names the field.`;
    return checker.error('missing-key', pointer, message);
  }
  if (!concept) return undefined;
  if (typeof id !== 'string') return checkFieldList(id, operator, pointer, checker, concept);
  const found = findField(concept, id, pointer, '/id', checker);
  const field = checkField(found, operator, pointer, '/id', checker);
  return field && [field];
}

/** The fields that a param had when a hook got it, or that the hook has put in. */
function checkGivenFields(
  { fields = [], areKnown }: Origin,
  operator: Operator | undefined,
  pointer: string,
  checker: Checker,
): Field[] | undefined {
  const { fieldResolver } = checker.setup;
  const current = areKnown ? fields : fields.map((field) => currentField(field, fieldResolver));
  return allOrNone(current.map((field) => checkField(field, operator, pointer, '', checker)));
}

function checkFieldList(
  ids: unknown,
  operator: Operator | undefined,
  pointer: string,
  checker: Checker,
  concept: Field,
): Field[] | undefined {
  // Each field past the first makes the work of one more param.
  if (!Array.isArray(ids) || ids.length === 0 || !checker.countTerms(ids.length - 1))
    return undefined;
  const fields = Array.from(ids, (id: unknown, index) => {
    if (typeof id !== 'string' || checker.reporter.halted) return undefined;
    const key = `/id/${index}`;
    return checkField(
      findField(concept, id, pointer, key, checker),
      operator,
      pointer,
      key,
      checker,
    );
  });
  return allOrNone(fields);
}

function allOrNone(fields: (Field | undefined)[]): Field[] | undefined {
  return fields.every((field) => field !== undefined) ? fields : undefined;
}
