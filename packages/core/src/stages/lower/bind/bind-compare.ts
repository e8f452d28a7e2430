import { NEVER } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Bounds, CompareDraft } from '../../../base/condition/draft.js';
import { noteAddition } from '../../../base/contracts/run.js';
import { equalForms, sharedForms } from '../../../base/query/comparable.js';
import type { Field } from '../../../base/query/field.js';
import { isReference, type CheckedReference } from '../../../base/query/reference.js';
import { rowPathOf } from '../../../base/query/rows.js';
import { quote } from '../../../base/support/wording.js';
import { readDuration } from '../../../base/values/duration.js';
import { isDecimal } from '../../../base/values/number-literal.js';
import { moveAndRounding } from '../../../base/values/reference-dates.js';
import { isLower, isSide } from '../../../base/values/value-type.js';
import { comparable } from './bind-steps.js';
import { bindRange } from './bind-values.js';
import { noteUse, refuse } from './site.js';
import { fieldFor, type Source } from './source.js';

const USER = 'A test with a reference';

/** Throws if a plugin has taken a reference away from the row that it names. */
export function checkScope({ references }: CompareDraft, { names }: Source): void {
  for (const reference of Object.values(references)) {
    if (!isReference(reference)) throw new Error('it gave something that is no reference.');
    const paths = names.get(reference.name);
    if (paths?.every((path) => reference.fields.some((f) => rowPathOf(f) === path))) continue;
    throw new Error(`the reference ${quote(reference.ref)} names no row here.`);
  }
}

export function bindCompare(written: CompareDraft, source: Source): Condition {
  const draft = inSharedForms(written, source);
  const { run, pointer } = source;
  checkSides([...Object.keys(draft.references), ...Object.keys(draft.bounds)]);
  noteAddition(run, 'cohorts', pointer);
  const field = comparable(draft.field, USER, source);
  if (!field) return NEVER;
  if (field.type === 'boolean' && !draft.references.eq) {
    const message = `The field ${quote(field.path)} holds booleans, which have no order.`;
    return refuse(source, { code: 'wrong-field-type', message });
  }
  noteUse(source, field, { kind: 'comparison' });
  const references = Object.entries(draft.references).map(
    ([side, reference]) => [side, bindReference(reference, field, source)] as const,
  );
  const bounds = bindBounds(field, draft.bounds, source);
  if (!bounds || references.some(([, reference]) => !reference)) return NEVER;
  const timeZone = run.timeZone.name;
  return {
    kind: 'compare',
    pointer,
    field,
    references: Object.fromEntries(references),
    bounds,
    timeZone,
  };
}

function inSharedForms(draft: CompareDraft, source: Source): CompareDraft {
  const references = Object.values(draft.references);
  const fields = [
    draft.field,
    ...references.flatMap((each) => each.fields.map((field) => fieldFor(field, source))),
  ];
  const isOfDates = references.some(({ plus, round }) => round ?? (plus && readDuration(plus)));
  const isComputed = references.some(({ plus, times }) => (plus ?? times) !== undefined);
  const isEquality = draft.references.eq && !isOfDates && !isComputed;
  const forms = isEquality
    ? equalForms(fields)
    : sharedForms(fields, isOfDates ? ['date'] : ['number', 'date', 'keyword']);
  const [field = draft.field, ...others] = forms ?? fields;
  const changed = Object.entries(draft.references).map(([side, each]) => [
    side,
    { ...each, fields: others.splice(0, each.fields.length) },
  ]);
  return { ...draft, field, references: Object.fromEntries(changed) };
}

function checkSides(keys: string[]): void {
  const sides = new Set(keys.filter(isSide).map(isLower));
  if (keys.length > 0 && (sides.size === keys.length || keys.join() === 'eq')) return;
  throw new Error('a range takes one bound a side.');
}

/** Gives nothing if no value lies within them. */
function bindBounds(field: Field, bounds: Bounds, source: Source): Bounds | undefined {
  if (Object.keys(bounds).length === 0) return bounds;
  const bound = bindRange({ kind: 'range', field, bounds }, source);
  if (bound.kind === 'exists') return {};
  if (bound.kind === 'range' && bound.field.path === field.path) return bound.bounds;
  if (bound !== NEVER) {
    const message = `The two ends of this range would read ${quote(field.path)} in different ways.`;
    refuse(source, { code: 'incomparable-fields', message });
  }
  return undefined;
}

function bindReference(
  reference: CheckedReference,
  tested: Field,
  source: Source,
): CheckedReference | undefined {
  const site = { run: source.run, pointer: reference.pointer ?? source.pointer };
  const fields = reference.fields.map((field) => comparable(field, USER, site));
  if (!fields.every((field) => field !== undefined)) return undefined;
  const odd = fields.find(({ type }) => type !== tested.type);
  if (odd) {
    const message = `${quote(tested.path)} is ${tested.type} and ${quote(reference.ref)} is ${odd.type}, so they cannot be compared.`;
    return void refuse(site, { code: 'incomparable-fields', message });
  }
  const message = whyNotComputable(reference, [tested, ...fields]);
  if (message) return void refuse(site, { code: 'invalid-reference', message });
  const dates =
    tested.type === 'date'
      ? fields.map((field) => ({ field, ...moveAndRounding(reference, field, tested) }))
      : undefined;
  return { ...reference, fields, dates };
}

function whyNotComputable(
  reference: CheckedReference,
  fields: [Field, ...Field[]],
): string | undefined {
  const { ref, times, plus, round } = reference;
  const [{ type }] = fields;
  const subject = `${quote(ref)} is a ${type}`;
  if (type !== 'date' && round !== undefined) return `${subject}, and only a date can be rounded.`;
  if (type !== 'number' && times !== undefined) return `${subject}, which cannot be multiplied.`;
  if (type === 'number') {
    const odd = [times, plus].find((each) => each !== undefined && !isFiniteDecimal(each));
    return odd === undefined ? undefined : `${subject}, and ${quote(odd)} is not.`;
  }
  if (plus === undefined) return undefined;
  if (type !== 'date') return `${subject}, to which nothing can be added.`;
  const duration = readDuration(plus);
  if (!duration) {
    return `${subject}, so it takes a whole number with a unit, such as 30d, and not ${quote(plus)}. The units are y, M, w, d, h, m and s.`;
  }
  const days = fields.find(({ calendarDays }) => calendarDays);
  if (!days || !'hms'.includes(duration.unit)) return undefined;
  return `${quote(days.path)} holds calendar days, which have no time of day. Use d, w, M or y.`;
}

function isFiniteDecimal(value: number | string): boolean {
  return isDecimal(String(value)) && Number.isFinite(Number(value));
}
