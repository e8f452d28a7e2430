import type { Run } from '../../../base/contracts/run.js';
import { NEVER } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Problem } from '../../../base/diagnostics/diagnostic.js';
import type { FieldUse } from '../../../base/contracts/storage-rules.js';
import type { Field } from '../../../base/query/field.js';
import type { CheckedParam } from '../../../base/query/checked-query.js';
import { BadValue } from '../../../base/diagnostics/bad-value.js';

/** Where a draft comes from: a param, or a hook. */
export interface Site {
  readonly run: Run;
  readonly pointer: string;
  readonly param?: CheckedParam;
}

export function refuse({ run, pointer }: Site, problem: Problem): Condition {
  run.reporter.report({ ...problem, pointer });
  return NEVER;
}

export function warn({ run, pointer }: Site, problem: Problem): void {
  run.reporter.report({ ...problem, pointer, severity: 'warning' });
}

const causesByRun = new WeakMap<Run, Set<string>>();

/** Warns at the first test that a cause affects, and at no later one. */
export function warnOnce(site: Site, cause: string, problem: Problem): void {
  const causes = causesByRun.get(site.run) ?? new Set();
  const key = `${problem.code} ${cause}`;
  if (causes.has(key)) return;
  causesByRun.set(site.run, causes.add(key));
  warn(site, problem);
}

/** Gives the warnings that the storage rules have for this use of a field. */
export function noteUse(site: Site, field: Field, use: FieldUse): void {
  const warnings = site.run.setup.storage.warningsFor?.(field, use);
  warnings?.forEach(({ topic, ...problem }) => warnOnce(site, topic, problem));
}

/** Reports a `BadValue` at the param's value: at the very item, if it is one of a list. */
export function refuseValue(
  site: Site,
  thrown: unknown,
  item?: unknown,
  likelyIndex = 0,
): Condition {
  if (!(thrown instanceof BadValue)) throw thrown;
  const { param } = site;
  if (param?.value === undefined) return refuse(site, thrown.problem);
  const list = Array.isArray(param.value) ? param.value : [];
  const index = item !== undefined && list[likelyIndex] === item ? likelyIndex : list.indexOf(item);
  const pointer = `${param.pointer}/${param.valueKey}${index < 0 ? '' : `/${index}`}`;
  return refuse({ ...site, pointer }, thrown.problem);
}
