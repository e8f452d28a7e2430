import { childPointer } from '../../base/diagnostics/pointer.js';
import { mayBeRounded, readNumberLiteral } from '../../base/values/number-literal.js';
import type { Checker } from './checker.js';

export const REFUSED = Symbol('refused');
const DEEPEST_VALUE = 16;

/** Gives the value as JSON would hold it, or `REFUSED`. The caller's own is never changed. */
export function checkPlainData(
  value: unknown,
  pointer: string,
  checker: Checker,
  ancestors: readonly unknown[] = [],
): unknown {
  if (isPlainScalar(value)) return value;
  if (typeof value === 'bigint') return readNumberLiteral(String(value));
  const isList = Array.isArray(value);
  if (!isList && Object.prototype.toString.call(value) !== '[object Object]') {
    return refuse(value, pointer, checker);
  }
  const members: unknown[] = isList ? value : Object.values(value as object);
  if (!checker.countValues(members.length)) return REFUSED;
  if (isList && arePlainScalars(members)) return value;
  if (ancestors.includes(value)) {
    checker.reportCycle(pointer);
    return REFUSED;
  }
  if (ancestors.length >= DEEPEST_VALUE) {
    const message = `A value may be nested ${DEEPEST_VALUE} levels deep at most.`;
    checker.reporter.halt({ code: 'input-limit', pointer, message });
    return REFUSED;
  }

  const inside = [...ancestors, value];
  const check = (member: unknown, key: string | number): unknown => {
    if (isPlainScalar(member)) return member;
    if (checker.reporter.halted) return REFUSED;
    return checkPlainData(member, childPointer(pointer, key), checker, inside);
  };
  if (isList) {
    const items = Array.from(members, check);
    return items.includes(REFUSED) ? REFUSED : items;
  }
  const entries = Object.entries(value as object)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => [key, check(member, key)]);
  return entries.some(([, member]) => member === REFUSED) ? REFUSED : Object.fromEntries(entries);
}

/** Whether it is a scalar or a list of scalars that JSON holds as it is. */
export function isFlat(value: unknown): boolean {
  return Array.isArray(value) ? arePlainScalars(value) : isPlainScalar(value);
}

function arePlainScalars(items: readonly unknown[]): boolean {
  // Unlike `every`, this visits the holes of a sparse array.
  for (const item of items) if (!isPlainScalar(item)) return false;
  return true;
}

function isPlainScalar(value: unknown): boolean {
  if (typeof value === 'string') return value.isWellFormed();
  if (typeof value === 'number') return Number.isFinite(value) && !mayBeRounded(value);
  return typeof value === 'boolean' || value === null;
}

function refuse(value: unknown, pointer: string, checker: Checker): typeof REFUSED {
  if (typeof value === 'number' && Number.isFinite(value)) {
    const message = `JavaScript may have rounded ${value}: it keeps integers exact up to 2^53 only.`;
    const hint = 'Give it as a string or a BigInt, or pass the query as JSON text.';
    checker.error('rounded-number', pointer, message, hint);
  } else if (typeof value === 'string') {
    checker.error('invalid-value', pointer, 'This text has half of a Unicode surrogate pair.');
  } else {
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    const what = typeof value === 'number' || value === undefined ? String(value) : `A ${kind}`;
    const hint = kind === 'Date' ? 'Write it as text, such as "1998-06-15".' : undefined;
    checker.error('invalid-value', pointer, `${what} is not a JSON value.`, hint);
  }
  return REFUSED;
}
