import { anyOf } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Scalar, TermsDraft } from '../../../base/condition/draft.js';
import type { Field } from '../../../base/query/field.js';
import { quote } from '../../../base/support/wording.js';
import { isDecimal } from '../../../base/values/number-literal.js';
import { readPeriod } from '../../../base/values/period.js';
import { BadValue } from '../../../base/diagnostics/bad-value.js';
import { bindTerms } from './bind-values.js';
import { warnOnce, type Site } from './site.js';

/** Looks for each value in the form of the field that has its type: 80 finds "80.0" too. */
export function bindMixedTerms(draft: TermsDraft, site: Site): Condition {
  const { field } = draft;
  if (!field.asWritten && !field.asNumber?.part && !field.asDate?.part)
    return bindTerms(draft, site);
  const byForm = new Map<Field, Scalar[]>();
  for (const value of draft.values) {
    for (const form of formsFor(value, field, site)) {
      const values = byForm.get(form) ?? [];
      if (values.push(value) === 1) byForm.set(form, values);
    }
  }
  return anyOf(
    [...byForm].map(([form, values]) => bindTerms({ ...draft, field: form, values }, site)),
  );
}

function formsFor(value: Scalar, field: Field, site: Site): Field[] {
  const { asWritten, asNumber, asDate } = field;
  const isNumber = isDecimal(String(value).trim());
  if (asWritten) {
    if (typeof value === 'string' && /^\d+\.\d+0$/.test(value)) {
      warnOnce(site, `${field.path} zeros`, {
        code: 'mixed-field',
        message: `The field ${quote(field.path)} holds only numbers, so ${quote(value)} also finds ${Number(value)}.`,
        hint: `If they are codes, test ${quote(asWritten.path)}. If not, leave out the last zero.`,
      });
    }
    // A list of codes may well hold some that are not numbers.
    if (isNumber || typeof value !== 'string' || !Array.isArray(site.param?.value)) return [field];
    warnOnce(site, field.path, {
      code: 'mixed-field',
      message: `The field ${quote(field.path)} holds only numbers, so no record has ${quote(value)}.`,
    });
    return [asWritten];
  }
  if (typeof value === 'number' && asNumber?.part === 'values') return [asNumber];
  return asDate?.part && !(isNumber && asNumber) && isDate(value, site) ? [field, asDate] : [field];
}

function isDate(value: Scalar, { run }: Site): boolean {
  try {
    return readPeriod(value, run) !== undefined;
  } catch (thrown) {
    if (thrown instanceof BadValue) return false;
    throw thrown;
  }
}
