import { InputError, type Field } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { exactForm, shortestDecimal, type Value } from '../access/field-values.js';
import type { ReportContext } from '../report-context.js';
import { refusal, diagnosticOf } from '../refusal.js';
import type { Grouping } from '../results.js';
import type { Bands } from './bands.js';
import { ageBands, dateText, periodBands } from './date-bands.js';
import type { Dimension, Key } from './group-counts.js';
import { widthBands } from './number-bands.js';

/** The field itself or its sub-field, whichever has values of that type. */
export function typedForm(field: Field, type: 'number' | 'date'): Field | undefined {
  const subField = type === 'number' ? field.asNumber : field.asDate;
  const form = field.type === type ? field : subField;
  return form?.spans ? undefined : form;
}

/** Throws an `InputError` if the field may not be shown, or cannot be grouped in that way. */
export function dimensionOf(context: ReportContext, grouping: Grouping, now = 0): Dimension {
  const { field: path, kind } = grouping;
  const named = context.fields.require(path);
  const type = kind === 'width' ? 'number' : 'date';
  const field = requireForm(
    named,
    kind === 'value' ? exactForm(named) : typedForm(named, type),
    kind,
  );
  if (field.dropsMalformed) {
    const message = `Values of ${quote(path)} that are no ${field.type} count as missing here.`;
    const code = field.part ? 'mixed-field' : 'malformed-values-hidden';
    context.warn([diagnosticOf({ code, message }, 'warning')]);
  }
  const bands = bandsOf(field, grouping, context.source.compiler.timeZone, now);
  const keyOf = bands?.keyOf ?? ((value: Value): Key => keyOfValue(field, value));
  return { grouping, field, bands, keyOf };
}

function bandsOf(field: Field, grouping: Grouping, zone: string, now: number): Bands | undefined {
  switch (grouping.kind) {
    case 'value':
      return undefined;
    case 'width':
      return widthBands(field, grouping.width);
    case 'period':
      return periodBands(field, grouping.period, zone);
    case 'age':
      return ageBands(field, grouping.width, zone, now);
  }
}

/** Throws an `InputError` unless a field has that form. */
export function requireForm(named: Field, form: Field | undefined, kind: Grouping['kind']): Field {
  const problem = form?.problem ?? form?.valuesProblem;
  if (problem) throw new InputError([diagnosticOf(problem)]);
  if (form) return form;
  const name = quote(named.path);
  if (kind === 'value' && named.type === 'text') {
    const hint = 'Give it a keyword sub-field in the mapping.';
    throw refusal('no-exact-field', `The text field ${name} does not keep whole values.`, hint);
  }
  const needed = { value: 'plain values', width: 'numbers', period: 'dates', age: 'dates' }[kind];
  const message = `This takes ${needed}, and ${name} is ${named.mappedAs ?? named.type}.`;
  throw refusal('wrong-field-type', message);
}

export function keyOfValue(field: Field, value: Value): Key {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'number') return value;
  return field.type === 'date' ? dateText(value) : shortestDecimal(field, value);
}
