import type { RowField, RowOrder } from '../../../base/query/checked-query.js';
import {
  comparableForm,
  equalForms,
  hasNoMapping,
  sharedForms,
} from '../../../base/query/comparable.js';
import { noExactField } from '../../../base/query/field-problems.js';
import type { Field } from '../../../base/query/field.js';
import type { Count } from '../../../base/query/query.js';
import { quote } from '../../../base/support/wording.js';
import { isUnderstood } from '../../../base/text/analysis.js';
import { daysAndInstants } from '../../../base/values/calendar-days.js';
import { noteUse, refuse, warnOnce, type Site } from './site.js';

export function bindOrder({ pick, by }: RowOrder, site: Site): RowOrder {
  return { pick, by: by.map((each) => bindRowField(inOrder(each, site), 'An order', site)) };
}

export function bindDistinct(distinct: RowField, round: Count['round'], site: Site): RowField {
  const forms = round ? sharedForms(distinct.fields, ['date']) : equalForms(distinct.fields);
  const bound = bindRowField({ ...distinct, fields: forms ?? distinct.fields }, '"distinct"', site);
  const odd = round && bound.fields.find(({ type }) => type !== 'date');
  if (odd) {
    const message = `Only a date can be rounded, and ${quote(odd.path)} is ${odd.type}.`;
    refuse(site, { code: 'invalid-count', message });
  }
  return bound;
}

/** As text, 100 would come before 9. */
function inOrder(by: RowField, site: Site): RowField {
  const fields = sharedForms(by.fields, ['number', 'date', 'keyword']) ?? by.fields;
  const part = fields.find((form, at) => form.part === 'values' && form !== by.fields[at]);
  if (part) {
    warnOnce(site, `order ${part.path}`, {
      code: 'mixed-field',
      message: `Only the ${part.type}s of ${quote(part.sourcePath)} have an order, so a row with another value is dropped.`,
    });
  }
  return { ...by, fields };
}

function bindRowField({ id, fields }: RowField, user: string, site: Site): RowField {
  const forms = fields.flatMap((field) => comparable(field, user, site) ?? []);
  const [first] = forms;
  const odd = first && forms.find((form) => changeOf(form) !== changeOf(first));
  if (odd) {
    const message = `${user} cannot pool ${quote(first.path)} and ${quote(odd.path)}, which differ in their normalizer.`;
    refuse(site, { code: 'incomparable-fields', message });
  } else if (first) noteUse(site, first, { kind: 'comparison' });
  return { id, fields: forms };
}

/** What an index does to a field's text, under whatever name. */
function changeOf(field: Field): string | undefined {
  return isUnderstood(field) ? (field.analysis?.filters.join() ?? '') : field.analyzer;
}

/** The form of a field whose values can be compared, or nothing after an error. */
export function comparable(field: Field, user: string, site: Site): Field | undefined {
  const form = comparableForm(field);
  const { timeZone } = site.run;
  const isMixed = form?.daysIn !== undefined && !form.calendarDays && timeZone.name !== 'UTC';
  const problem =
    (isMixed ? daysAndInstants(form, timeZone) : undefined) ??
    field.problem ??
    form?.problem ??
    form?.valuesProblem;
  if (form && !problem) return form;
  if (problem) refuse(site, problem);
  else if (field.type === 'text') refuse(site, noExactField(field));
  else if (hasNoMapping(field)) {
    const message = `${user} needs the mapping, which tells the type of ${quote(field.path)}.`;
    refuse(site, { code: 'needs-mapping', message });
  } else {
    const message = `${user} takes a date, a number, an exact text or a boolean, and ${quote(field.path)} is ${field.mappedAs ?? field.type}.`;
    refuse(site, { code: 'wrong-field-type', message });
  }
  return undefined;
}
