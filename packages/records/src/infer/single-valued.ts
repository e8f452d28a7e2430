import type { FieldSchema } from '@harvestql/core';
import { sourcePathOf } from '@harvestql/core/support';
import { isJson, pathIn, type PlannedFile } from '../read/source-file.js';

/**
 * Marks the columns of tables as having one value in each record or row, since a cell is never
 * split. JSON may put a list at any path, so no column is marked where JSON could fill it too.
 *
 * The fields of a schema refer to each other, so this changes them in place. It is only for a
 * schema that was just inferred.
 */
export function markSingleValued({ fields }: FieldSchema, plan: readonly PlannedFile[]): void {
  const jsonPrefixes = plan.filter(isJson).map(({ list }) => pathIn(list, ''));
  const columns = new Set(
    plan
      .flatMap(({ file, list }) => (file.columns ?? []).map((name) => pathIn(list, name)))
      .filter((path) => !jsonPrefixes.some((prefix) => path.startsWith(prefix))),
  );
  for (const field of fields.values()) {
    // A sub-field, such as `zip.as_ordinal`, has the place of its column.
    const isColumn = columns.has(sourcePathOf(field));
    if (!isColumn || field.type === 'object' || field.type === 'nested') continue;
    const { exact, analyzed, asNumber, asDate, asWritten } = field;
    for (const form of [field, exact, analyzed, asNumber, asDate, asWritten]) {
      if (form) Object.assign(form, { singleValued: true });
    }
  }
}
