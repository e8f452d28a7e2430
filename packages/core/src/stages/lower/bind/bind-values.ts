import { anyOf, NEVER } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Bounds, RangeDraft, Scalar, TermsDraft } from '../../../base/condition/draft.js';
import { quote } from '../../../base/support/wording.js';
import type { Field } from '../../../base/query/field.js';
import { indexedValue } from '../../../base/values/indexed-value.js';
import { dates } from '../../../base/values/dates.js';
import { BadValue } from '../../../base/diagnostics/bad-value.js';
import { isSide, type Bound, type Side, type ValueType } from '../../../base/values/value-type.js';
import { boundTypeOf, isUnmapped, valueTypeOf } from '../../../base/values/value-types.js';
import { bindExists } from './bind-exists.js';
import { checkPartBound, checkTextBound, orderedField } from './ordered-field.js';
import { exactField, lacks } from './searched-field.js';
import { noteUse, refuseValue, type Site } from './site.js';

export function bindTerms(draft: TermsDraft, site: Site): Condition {
  const field = exactField(draft.field, site);
  if (!field) return NEVER;
  const type = valueTypeOf(field);
  const values = draft.values.slice();
  let kept = 0;
  let ranges: Condition[] | undefined;
  for (let index = 0; index < values.length; index++) {
    const written = values[index] as Scalar;
    try {
      const value = type.equal(checkScalar(written), field, site.run);
      if (typeof value === 'object') (ranges ??= []).push(rangeOn(field, value, type, site));
      else if (value !== undefined) values[kept++] = value;
    } catch (thrown) {
      refuseValue(site, thrown, written, index);
      if (site.run.reporter.halted) break;
    }
  }
  const exceedsType = kept + (ranges?.length ?? 0) < values.length;
  noteUse(site, field, { kind: 'terms', values: draft.values, exceedsType });
  if (kept === 0) return anyOf(ranges ?? []);
  if (kept < values.length) values.length = kept;
  const terms: Condition = { kind: 'terms', pointer: site.pointer, field, values };
  return ranges ? anyOf([terms, ...ranges]) : terms;
}

export function bindRange({ field: named, bounds }: RangeDraft, site: Site): Condition {
  const { gt, gte, lt, lte } = bounds;
  if ((gt !== undefined && gte !== undefined) || (lt !== undefined && lte !== undefined)) {
    throw new Error('a range takes one bound a side.');
  }
  for (const key in bounds) if (!isSide(key)) throw new Error(`a range has no bound "${key}".`);
  const from = gt ?? gte;
  const to = lt ?? lte;
  if (from === undefined && to === undefined) throw new Error('a range needs a bound.');
  const field = exactField(orderedField(named, [from, to]), site);
  if (!field || lacks(field, 'ranges', site)) return NEVER;
  if ((from === undefined || to === undefined) && lacks(field, 'open-ranges', site)) return NEVER;
  try {
    const type = boundTypeOf(field, bounds);
    const lower = readBound(gt === undefined ? 'gte' : 'gt', from, field, type, site);
    const upper = readBound(lt === undefined ? 'lte' : 'lt', to, field, type, site);
    if (lower === undefined || upper === undefined) return NEVER;
    if (from !== undefined && to !== undefined && type.isBackwards(from, to, field, site.run)) {
      const message = `The range runs backwards: ${quote(from)} comes after ${quote(to)}.`;
      throw new BadValue({ code: 'backwards-range', message, hint: 'Put the lower end first.' });
    }
    const exceedsType = typeof lower !== 'object' || typeof upper !== 'object';
    noteUse(site, field, { kind: 'range', from, to, exceedsType });
    if (!lower || !upper || (field.spans && isEmpty(lower, upper, field))) return NEVER;
    return rangeOn(field, toBounds(lower, upper), type, site);
  } catch (thrown) {
    return refuseValue(site, thrown);
  }
}

/** Gives nothing after an error. */
function readBound(
  side: Side,
  value: Scalar | undefined,
  field: Field,
  type: ValueType,
  site: Site,
): Bound | boolean | undefined {
  try {
    if (value === undefined) return true;
    checkPartBound(field, value);
    const bound = type.bound(side, checkScalar(value), field, site.run);
    if (field.type === 'keyword') checkTextBound(field, value, site);
    return bound;
  } catch (thrown) {
    const isGuess = thrown instanceof BadValue && isUnmapped(field) && !/[/-]/.test(String(value));
    const hint = 'Without a mapping, text is read as a date. Give a number, or a mapping.';
    refuseValue(site, isGuess ? new BadValue({ ...thrown.problem, hint }) : thrown, value);
    return undefined;
  }
}

/** An engine refuses to look for spans that meet a range with nothing in it. */
function isEmpty(lower: Bound | true, upper: Bound | true, field: Field): boolean {
  if (lower === true || upper === true) return false;
  const [from, to] = [lower, upper].map(({ value }) => indexedValue(field, value)) as [
    Scalar,
    Scalar,
  ];
  return from > to || (from === to && (lower.side === 'gt' || upper.side === 'lt'));
}

function toBounds(lower: Bound | true, upper: Bound | true): Bounds {
  const bounds: Partial<Record<Side, string | number>> = {};
  if (lower !== true && lower.side === 'gt') bounds.gt = lower.value;
  else if (lower !== true) bounds.gte = lower.value;
  if (upper !== true && upper.side === 'lt') bounds.lt = upper.value;
  else if (upper !== true) bounds.lte = upper.value;
  return bounds;
}

function rangeOn(field: Field, bounds: Bounds, type: ValueType, site: Site): Condition {
  const isOpen = (bounds.gte ?? bounds.gt ?? bounds.lte ?? bounds.lt) === undefined;
  // Not any form of the field will do: another may have a value that is none of this type.
  if (isOpen)
    return bindExists(field.presence?.problem ? field : { ...field, presence: undefined }, site);
  return { kind: 'range', pointer: site.pointer, field, bounds, dates: type === dates };
}

/** Anything else would reach the engine as query syntax, or as null. */
function checkScalar(value: Scalar): Scalar {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
    return value;
  }
  throw new Error('a value must be text, a finite number or a boolean.');
}
