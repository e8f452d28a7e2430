import type { Field } from '../../../base/query/field.js';
import { quote } from '../../../base/support/wording.js';
import { warnOnce, type Site } from './site.js';

// Records hold values that their index does not. Each warning is for tests that one could pass.

export function warnOfLongValues(field: Field, site: Site): void {
  if (field.ignoreAbove === undefined) return;
  warnOnce(site, field.path, {
    code: 'long-values-hidden',
    message: `The field ${quote(field.path)} does not index values longer than ${field.ignoreAbove} characters (ignore_above), so this test takes them as missing.`,
  });
}

export function warnOfMalformedValues(field: Field, site: Site): void {
  if (field.dropsMalformed === undefined || field.part) return;
  warnOnce(site, field.path, {
    code: 'malformed-values-hidden',
    message: `The field ${quote(field.path)} does not index values that do not fit its type, ${field.mappedAs} (ignore_malformed), so this test takes them as missing.`,
  });
}

/** Whether a left-out value may be a good one: a date in another format, or a number in quotes. */
export function mayDropAnyValue({ type, dropsMalformed }: Field): boolean {
  return dropsMalformed !== undefined && (type === 'date' || dropsMalformed === 'strictly');
}

/** Whether a plausible number is too large for the type. */
export function isNarrow({ precision }: Field): boolean {
  return ['int8', 'int16', 'int32', 'float16'].includes(precision ?? '');
}

export function warnOfUnmappedMembers(field: Field, site: Site): void {
  warnOnce(site, 'dynamic', {
    code: 'unmapped-members-hidden',
    message: `The object ${quote(field.path)} does not index members that its mapping lacks ("dynamic": false), so this test takes them as missing.`,
    hint: 'Test the members that you mean by name.',
  });
}
