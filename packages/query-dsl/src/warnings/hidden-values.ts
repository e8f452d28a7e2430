import type { Field } from '@harvestql/core';
import { quote, type FieldWarning } from '@harvestql/core/support';

// Records hold values that their index does not. Each warning is for tests that one could pass.

export function longValues(field: Field): FieldWarning | undefined {
  if (field.ignoreAbove === undefined) return undefined;
  return {
    topic: field.path,
    code: 'long-values-hidden',
    message: `The field ${quote(field.path)} does not index values longer than ${field.ignoreAbove} characters (ignore_above), so this test takes them as missing.`,
  };
}

export function malformedValues(field: Field): FieldWarning | undefined {
  if (field.dropsMalformed === undefined || field.part) return undefined;
  return {
    topic: field.path,
    code: 'malformed-values-hidden',
    message: `The field ${quote(field.path)} does not index values that do not fit its type, ${field.mappedAs} (ignore_malformed), so this test takes them as missing.`,
  };
}

/** Whether a left-out value may be a good one: a date in another format, or a number in quotes. */
export function mayDropAnyValue({ type, dropsMalformed }: Field): boolean {
  return dropsMalformed !== undefined && (type === 'date' || dropsMalformed === 'strictly');
}

/** Whether a plausible number is too large for the type. */
export function isNarrow({ precision }: Field): boolean {
  return ['int8', 'int16', 'int32', 'float16'].includes(precision ?? '');
}

export function unmappedMembers(field: Field): FieldWarning | undefined {
  if (!field.hidesMembers) return undefined;
  return {
    topic: 'dynamic',
    code: 'unmapped-members-hidden',
    message: `The object ${quote(field.path)} does not index members that its mapping lacks ("dynamic": false), so this test takes them as missing.`,
    hint: 'Test the members that you mean by name.',
  };
}
