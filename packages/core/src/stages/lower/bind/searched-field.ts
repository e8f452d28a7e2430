import { noExactField } from '../../../base/query/field-problems.js';
import { quote } from '../../../base/support/wording.js';
import type { Field } from '../../../base/query/field.js';
import { refuse, warn, type Site } from './site.js';

/** The form of a field that keeps whole values, or nothing after an error. */
export function exactField(field: Field, site: Site): Field | undefined {
  const exact = field.type === 'text' ? field.exact : field;
  if (!exact || exact.problem) {
    refuse(site, exact?.problem ?? noExactField(field));
    return undefined;
  } else if (exact.type === 'object' || exact.type === 'nested' || exact.type === 'geo') {
    const message = `The field ${quote(field.path)} is ${field.type}, and has no plain value to test.`;
    refuse(site, { code: 'wrong-field-type', message });
    return undefined;
  } else if (exact.analyzer !== undefined) {
    warn(site, {
      code: 'normalized-field',
      message: `The field ${quote(exact.path)} compares values after its normalizer ${quote(exact.analyzer)} has changed them.`,
    });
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

/** For tests that a value of any length could pass. */
export function warnOfLongValues(field: Field, site: Site): void {
  if (field.ignoreAbove === undefined) return;
  warn(site, {
    code: 'long-values-hidden',
    message: `The field ${quote(field.path)} does not index values longer than ${field.ignoreAbove} characters (ignore_above), so this test takes them as missing.`,
  });
}
