import { didYouMean, quote } from '../../base/support/wording.js';
import type { CheckedParam } from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import { checkField } from './check-field.js';
import { isData, type Checker, type Data } from './checker.js';
import { takesList, type CompiledOperator } from './compile-operators.js';
import { checkPlainData, REFUSED } from './plain-data.js';

const NO_OPTIONS: Data = Object.freeze({});
const NO_FIELDS: readonly Field[] = [];

export function checkParam(
  node: unknown,
  pointer: string,
  checker: Checker,
  concept: Field | undefined,
): CheckedParam | undefined {
  checker.fits(checker.setup.shapes.param, node, pointer);
  if (!isData(node)) return undefined;
  const typed = node.operator;
  const operator = typeof typed === 'string' ? findOperator(typed, pointer, checker) : undefined;
  const fields = checkFields(node, operator, pointer, checker, concept);
  if (!operator) return undefined;
  const valueKey = node.values === undefined ? 'value' : 'values';
  const value = checkValue(node, valueKey, operator, pointer, checker);
  const options = checkOptions(node.options, operator, pointer, checker);
  if (!fields || value === REFUSED || !options) return undefined;
  return {
    type: 'param',
    pointer,
    operator: operator.name,
    negated: (typed as string)[0] === '-',
    id: node.id as CheckedParam['id'],
    fields,
    valueKey,
    value,
    options,
  };
}

function findOperator(
  typed: string,
  param: string,
  checker: Checker,
): CompiledOperator | undefined {
  const { operators, listedOperators } = checker.setup;
  const name = typed[0] === '-' ? typed.slice(1) : typed;
  const operator = operators.get(name) ?? operators.get(name.toLowerCase());
  if (operator) return operator;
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
  { id }: Data,
  operator: CompiledOperator | undefined,
  pointer: string,
  checker: Checker,
  concept: Field | undefined,
): readonly Field[] | undefined {
  if (operator && !operator.takesField) {
    if (id !== undefined && id !== '_id') {
      const message = `"${operator.name}" tests the record itself, so this "id" has no effect.`;
      const report = { code: 'unused-id', pointer: `${pointer}/id`, message };
      checker.reporter.report({ ...report, severity: 'warning' });
    }
    return NO_FIELDS;
  }
  if (id === undefined && operator) {
    const message = `"${operator.name}" needs the key "id", which names the field.`;
    return checker.error('missing-key', pointer, message);
  }
  if (!concept) return undefined;
  if (typeof id === 'string') {
    const field = checkField(concept, id, operator, pointer, '/id', checker);
    return field && [field];
  }
  // Each field past the first makes the work of one more param.
  if (!Array.isArray(id) || id.length === 0 || !checker.countTerms(id.length - 1)) return undefined;
  const fields = Array.from(id, (name: unknown, index) =>
    typeof name === 'string' && !checker.reporter.halted
      ? checkField(concept, name, operator, pointer, `/id/${index}`, checker)
      : undefined,
  );
  return fields.every((field) => field !== undefined) ? fields : undefined;
}

function checkValue(
  node: Data,
  key: 'value' | 'values',
  { name, value: shape, operator }: CompiledOperator,
  param: string,
  checker: Checker,
): unknown {
  const written = key === 'value' ? node.value : node.values;
  const pointer = param + (key === 'value' ? '/value' : '/values');
  if (written === undefined) {
    if (!shape) return undefined;
    checker.error('missing-key', param, `"${name}" needs the key "value".`);
  } else if (!shape) {
    checker.error('unexpected-value', pointer, `"${name}" takes no value.`);
  } else if (key === 'values' && node.value !== undefined) {
    checker.error('unexpected-value', pointer, 'A param has "value" or "values", never both.');
  } else if (key === 'values' && !takesList(operator)) {
    const hint = 'Did you mean "value"?';
    checker.error('unexpected-value', pointer, `"${name}" takes one value, not a list.`, hint);
  } else {
    // A list is lowered once for each field, so it counts that often.
    if (Array.isArray(node.id) && Array.isArray(written)) {
      checker.countValues(written.length * Math.max(0, node.id.length - 1));
    }
    const value = checkPlainData(written, pointer, checker);
    if (value !== REFUSED && checker.fits(shape, value, pointer, 'invalid-value')) return value;
  }
  return REFUSED;
}

function checkOptions(
  written: unknown,
  { name, options: shape }: CompiledOperator,
  param: string,
  checker: Checker,
): Data | undefined {
  if (written === undefined) return NO_OPTIONS;
  if (!isData(written)) return undefined;
  const pointer = `${param}/options`;
  if (!shape) {
    if (Object.keys(written).length === 0) return NO_OPTIONS;
    return checker.error('invalid-option', pointer, `"${name}" takes no options.`);
  }
  const options = checkPlainData(written, pointer, checker);
  if (!isData(options)) return undefined;
  const own = Object.fromEntries(Object.entries(options).filter(([key]) => !key.startsWith('x-')));
  return checker.fits(shape, own, pointer, 'invalid-option') ? own : undefined;
}
