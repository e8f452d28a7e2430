import type { Field } from '@harvestql/core';

export function formsOf(field: Field | undefined): { number?: Field; date?: Field } | undefined {
  return (field as { forms?: object } | undefined)?.forms;
}
