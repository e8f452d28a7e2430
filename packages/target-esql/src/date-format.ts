import type { Field } from '@harvestql/core';
import { writeDate } from '@harvestql/date-formats';

/** A calendar unit of date math. */
export type Unit = 'y' | 'M' | 'd' | 'h' | 'm' | 's';

/**
 * An instant or, with a unit, the period that starts at it. QSTR and KQL take no `format`, so it is
 * written as the field's mapping reads it, and date math adds what that leaves out:
 * `05/04/2003||+3600s/h`. Gives nothing if the format is not known, or cannot hold the instant.
 */
export function dateLiteral(instant: number, field: Field, unit?: Unit): string | undefined {
  // The indices behind one name may differ in their formats.
  if (field.type !== 'date' || field.derivedFrom !== undefined) return undefined;
  const date = writeDate(instant, field.dateFormat);
  if (!date) return undefined;
  const math = (date.secondsShort ? `+${date.secondsShort}s` : '') + (unit ? `/${unit}` : '');
  return math ? `${date.text}||${math}` : date.text;
}
