import type { Field, Scalar } from '@harvestql/core';
import { folding, quote } from '@harvestql/core/support';
import { upTo } from '../reading/engines.js';
import { scalarOf, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { dateTerm } from './dates.js';
import { numberFor, unfit } from './numbers.js';
import { testOn } from './on-field.js';
import { needsMapping } from './unmapped.js';
import { hasTerms } from './single-words.js';

const OLD_FALSE = ['false', '0', 'off', 'no', 'F', ''];
const PARTIAL_DATE = /^\d{4}-\d\d(?:-\d\d(?:T[\d:]+(?:Z|[+-][\d:]+)?)?)?$/;

export function hasId(values: readonly Place[], list: Place): Selection {
  if (list.around.document !== '') list.refuse("No operator tests a child's own id.");
  const value = values.map(textOf).filter((id) => id !== '');
  if (value.length === 0) return list.never('there is no id in the list');
  return { kind: 'test', pointer: list.pointer, operator: 'set', value };
}

/** What `term` and `terms` find: a value as it is indexed. */
export function equalsAny(field: Field, values: readonly Place[], list: Place): Selection {
  if (field.type === 'text') return hasTerms(field, values, list);
  if (field.members)
    return list.never(`${quote(field.path)} is an object, and has no value itself`);
  const kept: Scalar[] = [];
  const ranges: Selection[] = [];
  for (const place of values) {
    const read = field.type === 'date' ? dateTerm(field, place) : valueFor(field, place);
    if (typeof read === 'object') ranges.push(read);
    else if (read !== undefined) kept.push(read);
  }
  if (kept.length === 0) return folding.anyOf(ranges);
  const test =
    kept.length > 1 ? testOn(field, list, 'one', kept) : testOn(field, list, 'eq', kept[0]);
  return folding.anyOf([test, ...ranges]);
}

/** Gives nothing for a value that no record can have. */
function valueFor(field: Field, place: Place): Scalar | undefined {
  const value = scalarOf(place);
  if (field.type === 'number') return numberFor(field, place, 'equal');
  if (field.type === 'boolean') return booleanFor(field, place);
  if (String(value).length > (field.ignoreAbove ?? Infinity)) {
    place.never(
      `${quote(field.path)} indexes no value longer than ${field.ignoreAbove} characters`,
    );
    return undefined;
  }
  const isMisread =
    field.mappedAs === 'wildcard'
      ? value === ''
      : field.mappedAs === 'constant_keyword' && String(value).includes('*');
  if (isMisread) place.refuse(`Engines misread ${quote(value)} on a ${field.mappedAs} field.`);
  if (field.mappedAs !== undefined) return value;
  if (typeof value === 'number') return numberFor(field, place, 'equal');
  const isDate = typeof value === 'string' && PARTIAL_DATE.test(value);
  if (isDate && place.on(upTo(2), 'a "term" on a date field finds only its first millisecond')) {
    needsMapping(place, field, 'is a date, of which this version finds only the first millisecond');
  }
  return value;
}

function booleanFor(field: Field, place: Place): boolean | undefined {
  const text = textOf(place);
  if (text === 'true' || text === 'false') return text === 'true';
  if (!place.around.lenient) place.needs(upTo(5), `${quote(text)} for a boolean`);
  else if (!place.on(upTo(5), 'any text is a boolean')) return unfit(field, place);
  const value = !OLD_FALSE.includes(text);
  if (value && !/^(?:true|t|1|yes|on)$/i.test(text)) {
    place.suspect(`This version reads ${quote(text)} as true.`);
  }
  return value;
}
