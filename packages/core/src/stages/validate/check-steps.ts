import { MOST_POOLED_PATHS } from '../../base/contracts/limits.js';
import type {
  CheckedCount,
  CheckedSteps,
  CheckedTerm,
  RowField,
  RowOrder,
} from '../../base/query/checked-query.js';
import type { Field } from '../../base/query/field.js';
import { isFieldName } from '../../base/query/paths.js';
import type { Count } from '../../base/query/query.js';
import { RECORD_NAME } from '../../base/query/reference.js';
import { rowOf } from '../../base/query/rows.js';
import { isObject, type Data } from '../../base/support/data.js';
import { quote } from '../../base/support/wording.js';
import type { CheckItem } from './check-branch.js';
import { checkRowFields } from './check-names.js';
import type { Checker } from './checker.js';

export const QUANTIFIERS = ['some', 'none', 'every'] as const;
export const STEP_KEYS = ['first', 'last', 'as', 'having', 'count', 'quantifier'];

interface Rows {
  readonly name: string | undefined;
  /** None after an error. */
  readonly concepts: readonly Field[];
}

/** What a concept or a union does with its rows. */
export function checkSteps(
  node: Data,
  pointer: string,
  { name, concepts }: Rows,
  checker: Checker,
  checkTerm: CheckItem<CheckedTerm>,
): CheckedSteps {
  const key = STEP_KEYS.find((each) => node[each] !== undefined);
  if (key === undefined) return { pointer, quantifier: 'some' };
  const plain = concepts.find((concept) => rowOf(concept).depth === 0);
  if (plain) refuseSteps(plain, `${pointer}/${key}`, key, checker);
  const isTooWide = name !== undefined && concepts.length > MOST_POOLED_PATHS;
  if (isTooWide) {
    const message = `The name ${quote(name)} stands for the rows of more than ${MOST_POOLED_PATHS} paths.`;
    checker.reporter.halt({ code: 'input-limit', message, pointer: `${pointer}/as` });
  }
  const rows = plain || isTooWide ? [] : concepts;
  const quantifier = checker.word(QUANTIFIERS, node.quantifier, pointer, 'quantifier') ?? 'some';
  const order = checkOrder(node, pointer, rows, checker);
  const count = checkCount(node, pointer, rows, checker);
  const isPooled = String(node.type).toLowerCase() === 'union';
  if (quantifier === 'every' && node.having === undefined && (order || isPooled)) {
    const message = `With ${order ? 'an order' : 'a union'}, "every" needs a "having" for the rows to pass.`;
    checker.error('invalid-quantifier', `${pointer}/quantifier`, message);
  }
  let having: CheckedTerm | undefined;
  if (node.having !== undefined && checker.enter(node) && checker.countTerms(1)) {
    const place = checker.pointerOf(node.having, `${pointer}/having`);
    having = checker.naming(name, rows, () => checkTerm(node.having, place, checker));
    checker.leave();
  }
  return {
    pointer,
    quantifier,
    ...(order && { order }),
    ...(name !== undefined && { name: checker.renamed(name) }),
    ...(having && { having }),
    ...(count && { count }),
  };
}

function refuseSteps(concept: Field, pointer: string, key: string, checker: Checker): void {
  const subject = `The concept ${quote(concept.path)} has no nested rows`;
  if (key === 'quantifier') {
    const hint = 'To exclude records, put a "not" branch around the concept.';
    return checker.error('invalid-quantifier', pointer, `${subject} to quantify.`, hint);
  }
  const remedy =
    concept.mappedAs === undefined
      ? 'Give the mapping, which shows what is nested.'
      : `If it is a list, declare its rows: --nested ${concept.path}, or the option "nested".`;
  const hint = concept.path === '' ? undefined : remedy;
  return checker.error('no-rows', pointer, `${subject}, so it takes no "${key}".`, hint);
}

export function checkName({ as: name }: Data, node: string, checker: Checker): string | undefined {
  if (typeof name !== 'string') return undefined;
  const refuse = (reason: string): undefined =>
    checker.error('invalid-name', `${node}/as`, `${quote(name)} cannot name a row: ${reason}.`);
  if (name.includes('.') || !isFieldName(name)) return refuse('a name has no dot, * or ^');
  if (name.toLowerCase() === RECORD_NAME) return refuse('it names the record');
  if (checker.names.has(name)) return refuse('it names another row here already');
  // It stays in scope, so that its uses raise no further errors.
  if (checker.isKnownPath(name)) refuse('it is a field of the mapping');
  return name;
}

function checkOrder(
  { first, last }: Data,
  node: string,
  concepts: readonly Field[],
  checker: Checker,
): RowOrder | undefined {
  if (first !== undefined && last !== undefined) {
    const message = 'Rows are kept by "first" or by "last", never both.';
    return checker.error('invalid-order', `${node}/last`, message);
  }
  const written = first ?? last;
  if (written === undefined) return undefined;
  const pick = first === undefined ? 'last' : 'first';
  const ids = Array.isArray(written) ? written : [written];
  if (!checker.countTerms(ids.length)) return undefined;
  const by = Array.from(ids, (id: unknown, index) => {
    const pointer = `${node}/${pick}${Array.isArray(written) ? `/${index}` : ''}`;
    return rowField(id, pointer, concepts, checker);
  });
  return by.length > 0 && by.every((field) => field !== undefined) ? { pick, by } : undefined;
}

function checkCount(
  { count, quantifier }: Data,
  node: string,
  concepts: readonly Field[],
  checker: Checker,
): CheckedCount | undefined {
  if (!isObject(count)) return undefined;
  const { min, max, distinct: id, round } = count as Count;
  const refuse = (message: string, key = ''): undefined =>
    checker.error('invalid-count', `${node}/count${key}`, message);
  if (quantifier !== undefined) return refuse('Rows take a count or a quantifier, never both.');
  if (min === undefined && max === undefined) return refuse('A count needs "min" or "max".');
  if (typeof min === 'number' && typeof max === 'number' && min > max) {
    return refuse(`The count runs backwards: ${min} is above ${max}.`);
  }
  if (id === undefined && round !== undefined) {
    return refuse('"round" stands beside "distinct", which names a date.', '/round');
  }
  const distinct = rowField(id, `${node}/count/distinct`, concepts, checker);
  return {
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    ...(distinct && { distinct }),
    ...(distinct && round !== undefined && { round }),
  };
}

function rowField(
  id: unknown,
  pointer: string,
  concepts: readonly Field[],
  checker: Checker,
): RowField | undefined {
  if (typeof id !== 'string') return undefined;
  const fields = checkRowFields(concepts, id, pointer, checker);
  return fields && { id, fields };
}
