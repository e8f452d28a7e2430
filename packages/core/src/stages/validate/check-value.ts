import { takesList } from '../../base/contracts/operator.js';
import type { CompiledOperator } from '../../base/contracts/run.js';
import type { CheckedParam } from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import { isObject, type Data } from '../../base/support/data.js';
import { withLists } from './check-definitions.js';
import { checkReferences, hasReference } from './check-references.js';
import type { Checker } from './checker.js';
import { checkPlainData, isFlat, REFUSED } from './plain-data.js';

const NO_OPTIONS: Data = Object.freeze({});

export function checkValue(
  node: Data,
  key: 'value' | 'values',
  operator: CompiledOperator,
  param: string,
  checker: Checker,
  concept: Field | undefined,
): Pick<CheckedParam, 'value' | 'references' | 'lists'> | undefined {
  const { value, id } = node;
  // A scalar or a list of scalars holds no reference and names no list, so it only has to fit.
  if (key === 'value' && operator.value && isFlat(value) && !operator.value.findErrors(value)) {
    const isCounted = !Array.isArray(value) || checker.countValues(value.length * timesLowered(id));
    return isCounted ? { value } : undefined;
  }
  const present = checkPresence(node, key, operator, param, checker);
  return present && checkContent(present, operator, `${param}/${key}`, checker, concept);
}

/** A list is lowered once for each field, so it counts that often. */
function timesLowered(id: unknown): number {
  return Array.isArray(id) ? Math.max(1, id.length) : 1;
}

/** The value as plain data, if the operator takes one under that key. */
function checkPresence(
  node: Data,
  key: 'value' | 'values',
  { value: shape, operator }: CompiledOperator,
  param: string,
  checker: Checker,
): Pick<CheckedParam, 'value' | 'lists'> | undefined {
  const { name } = operator;
  const written = key === 'value' ? node.value : node.values;
  const pointer = `${param}/${key}`;
  if (written === undefined) {
    if (!shape) return { value: undefined };
    checker.error('missing-key', param, `"${name}" needs the key "value".`);
  } else if (!shape) {
    checker.error('unexpected-value', pointer, `"${name}" takes no value.`);
  } else if (key === 'values' && node.value !== undefined) {
    checker.error('unexpected-value', pointer, 'A param has "value" or "values", never both.');
  } else if (key === 'values' && !takesList(operator)) {
    const hint = 'Did you mean "value"?';
    checker.error('unexpected-value', pointer, `"${name}" takes one value, not a list.`, hint);
  } else {
    // A value that fits the operator as it stands means what it always did.
    const named =
      isObject(written) && shape.findErrors(written)
        ? withLists(written, pointer, checker)
        : undefined;
    if (named === REFUSED) return undefined;
    const whole = named ? named.value : written;
    if (Array.isArray(whole)) checker.countValues(whole.length * (timesLowered(node.id) - 1));
    const value = checkPlainData(whole, pointer, checker);
    if (value !== REFUSED) return { value, lists: named?.lists.length ? named.lists : undefined };
  }
  return undefined;
}

function checkContent(
  present: Pick<CheckedParam, 'value' | 'lists'>,
  { value: shape, operator }: CompiledOperator,
  pointer: string,
  checker: Checker,
  concept: Field | undefined,
): Pick<CheckedParam, 'value' | 'references' | 'lists'> | undefined {
  const { value: written, lists } = present;
  if (!shape || lists?.some(({ size }) => size === undefined)) return present;
  const found =
    operator.references &&
    hasReference(written) &&
    checkReferences(written, pointer, concept, checker);
  if (found) {
    const fits = checker.fits(shape, written, pointer, 'invalid-value', found.references);
    const references = [...found.references.values()];
    const areValid = references.every((reference) => reference !== undefined);
    return fits && areValid ? { ...present, value: found.value, references } : undefined;
  }
  if (!shape.findErrors(written)) return present;
  if (hasReference(written)) {
    const able = checker.setup.listedOperators.filter(({ references }) => references);
    const hint = `These do: ${able.map(({ name }) => name).join(', ') || 'none that is loaded'}.`;
    return checker.error('invalid-value', pointer, `"${operator.name}" takes no reference.`, hint);
  }
  checker.fits(shape, written, pointer, 'invalid-value');
  return undefined;
}

export function checkOptions(
  written: unknown,
  { operator: { name }, options: shape }: CompiledOperator,
  param: string,
  checker: Checker,
): Data | undefined {
  if (written === undefined) return NO_OPTIONS;
  if (!isObject(written)) return undefined;
  const pointer = `${param}/options`;
  if (!shape) {
    if (Object.keys(written).length === 0) return NO_OPTIONS;
    return checker.error('invalid-option', pointer, `"${name}" takes no options.`);
  }
  const options = checkPlainData(written, pointer, checker);
  if (!isObject(options)) return undefined;
  const own = Object.fromEntries(Object.entries(options).filter(([key]) => !key.startsWith('x-')));
  return checker.fits(shape, own, pointer, 'invalid-option') ? own : undefined;
}
