import type { CheckedTerm, UsedList } from '../../base/query/checked-query.js';
import { childPointer } from '../../base/diagnostics/pointer.js';
import { isObject, type Data } from '../../base/support/data.js';
import { didYouMean, quote } from '../../base/support/wording.js';
import type { CheckItem } from './check-branch.js';
import type { Checker } from './checker.js';
import type { Found } from './definition-scope.js';
import { REFUSED } from './plain-data.js';

// A name means what writing its definition in its place would mean, so each use is checked anew.

export function checkCohort(
  node: Data,
  pointer: string,
  checker: Checker,
  checkTerm: CheckItem<CheckedTerm>,
): CheckedTerm | undefined {
  if (!checker.fits(checker.setup.shapes.cohort, node, pointer)) return undefined;
  const name = node.name as string;
  const root = `${pointer}/term`;
  const found = include(name, 'cohort', pointer, root, checker);
  if (found === 'unknown') {
    // It stands in for any term, a member of a union too.
    const field = { path: name, type: 'nested', rows: [] } as const;
    return { type: 'concept', pointer, field, quantifier: 'some', params: [], cohort: name };
  }
  if (!found || !checker.enter(node)) return undefined;
  const { query } = found;
  if (query && checker.setup.shapes.query.findErrors(query)) {
    const message = `The file of ${showName(name)} has other keys than a query has, or lacks "type".`;
    checker.error('invalid-shape', root, message);
  }
  const term = checker.apart(found, () =>
    checker.countTerms(1) ? checkTerm(found.content, root, checker) : undefined,
  );
  checker.leave();
  return term && { ...term, cohort: name };
}

export function isNamedList(value: unknown): value is { readonly list: string } {
  if (!isObject(value) || typeof value.list !== 'string') return false;
  return Object.keys(value).every((key) => key === 'list' || key.startsWith('x-'));
}

/** The value with each named list written out: the value itself, or its items or members. */
export function withLists(
  written: unknown,
  pointer: string,
  checker: Checker,
): { value: unknown; lists: UsedList[] } | typeof REFUSED {
  const lists: UsedList[] = [];
  let isWhole = true;
  function expand(item: unknown, key?: string): unknown {
    if (!isNamedList(item)) return item;
    const values = listNamed(
      item.list,
      key === undefined ? pointer : childPointer(pointer, key),
      checker,
    );
    isWhole &&= values !== undefined;
    lists.push({ name: item.list, key, size: values === 'unknown' ? undefined : values?.length });
    return values === 'unknown' ? [] : values;
  }
  const isHolder = isObject(written) && !isNamedList(written);
  const members =
    isHolder && Object.entries(written).map(([key, item]) => [key, expand(item, key)]);
  const value = members ? Object.fromEntries(members) : expand(written);
  return isWhole ? { value, lists } : REFUSED;
}

export function listNamed(
  name: string,
  place: string,
  checker: Checker,
): unknown[] | 'unknown' | undefined {
  const found = include(name, 'list', place, place, checker);
  if (!found || found === 'unknown') return found;
  if (Array.isArray(found.content)) return found.content;
  if (!checker.enter(found)) return undefined;
  const values = checker.apart(found, () =>
    listNamed((found.content as { list: string }).list, place, checker),
  );
  checker.leave();
  return values;
}

/** Gives `'unknown'` for a name that may be missing, and nothing after an error. */
function include(
  name: string,
  kind: 'list' | 'cohort',
  usedAt: string,
  root: string,
  checker: Checker,
): Found | 'unknown' | undefined {
  const { definitions, reporter, run, open } = checker;
  const found = definitions.find(name);
  if (!found) {
    if (run.keepsNames) return 'unknown';
    const names = definitions.names().map((each) => `$${each}`);
    const advice = 'Define it with "let" or "define", or give a library that has it.';
    const message = `There is no ${kind} named ${showName(name)}.`;
    return checker.error(
      'unknown-definition',
      usedAt,
      message,
      didYouMean(`$${name}`, names) ?? advice,
    );
  }
  if (open.includes(found.identity)) {
    return checker.error(
      'cyclic-definition',
      usedAt,
      `${showName(name)} is defined through itself.`,
    );
  }
  const { input, start, content, reports } = found;
  const isList = Array.isArray(content) || isNamedList(content);
  const isBroken = reports.some(({ severity }) => severity !== 'warning');
  if (!isBroken && isList !== (kind === 'list')) {
    const hint = isList
      ? `Test a field with it: code in $${name}.`
      : `It stands by itself, as a term.`;
    const message = `${showName(name)} is ${isList ? 'a list' : 'a cohort'}, and a ${kind} belongs here.`;
    return checker.error('wrong-definition', usedAt, message, hint);
  }
  reporter.inclusions ??= new Map();
  reporter.inclusions.set(root, { label: `the ${kind} $${name}`, usedAt, input, start });
  for (const report of reports) {
    const pointer = root + (report.pointer || (kind === 'list' ? '/0' : ''));
    reporter.report({ ...report, pointer });
  }
  return isBroken ? undefined : found;
}

function showName(name: string): string {
  return quote(`$${name}`);
}
