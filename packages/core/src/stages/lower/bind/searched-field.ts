import { noExactField } from '../../../base/query/field-problems.js';
import { quote } from '../../../base/support/wording.js';
import type { Field } from '../../../base/query/field.js';
import { refuse, type Site } from './site.js';

/** The form of a field that keeps whole values, or nothing after an error. */
export function exactField(field: Field, site: Site): Field | undefined {
  const exact = field.type === 'text' ? field.exact : field;
  const problem = exact?.problem ?? exact?.valuesProblem;
  if (!exact || problem) {
    refuse(site, problem ?? noExactField(field));
    return undefined;
  } else if (exact.type === 'object' || exact.type === 'nested' || exact.type === 'geo') {
    const message = `The field ${quote(field.path)} is ${field.type}, and has no plain value to test.`;
    refuse(site, { code: 'wrong-field-type', message });
    return undefined;
  }
  return exact;
}

export function isTextual(field: Field, site: Site): boolean {
  if (field.type === 'keyword' || field.type === 'text' || field.type === 'unknown') return true;
  const message = `The field ${quote(field.path)} is ${field.type}, and has no text to search.`;
  refuse(site, { code: 'wrong-field-type', message });
  return false;
}

/** Refuses a kind of test that the index cannot run on the field. */
export function lacks(
  field: Field,
  test: NonNullable<Field['lacks']>[number],
  site: Site,
): boolean {
  if (!field.lacks?.includes(test)) return false;
  refuse(site, {
    code: 'unsupported-by-field',
    message: `Engines cannot run ${test.replace('-', ' ')} on the field ${quote(field.path)}, as it is mapped (${field.mappedAs}).`,
  });
  return true;
}
