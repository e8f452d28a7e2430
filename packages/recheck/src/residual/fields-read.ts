import type { Condition, Field } from '@harvestql/core';
import { isFieldTest, setsOf } from '@harvestql/core/support';
import { NO_FIELD } from './answers.js';

/** The fields that one node reads, without those of its children. */
export function fieldsReadBy(node: Condition): Field[] {
  if (node.kind === 'compare') {
    return [node.field, ...Object.values(node.references).flatMap(({ fields }) => fields)];
  }
  if (node.kind === 'rows') {
    const sortKeys = setsOf(node.set).flatMap(({ order }) => order?.by ?? []);
    const distinct = node.quantity === 'every' ? undefined : node.quantity.distinct;
    return [...sortKeys.flatMap(({ fields }) => fields), ...(distinct?.fields ?? [])];
  }
  return isFieldTest(node) && node.field !== NO_FIELD ? [node.field] : [];
}
